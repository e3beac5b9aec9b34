// Offers the layer `formats` to plugins, as abi/reader.h describes.
#pragma once

#include <tabusa/abi/reader.h>

#include <list>
#include <vector>

#include "formats/document.hpp"
#include "formats/names.hpp"

namespace tabusa {

// A document as plugins see it. The document must outlive it.
class FileView {
 public:
  explicit FileView(const formats::Document& document);
  FileView(const FileView&) = delete;
  FileView& operator=(const FileView&) = delete;

  const tabusa_file& get() const { return view_; }
  const formats::Document& document() const { return document_; }
  const std::vector<const tabusa_file*>& sheets() const { return sheets_; }

 private:
  const formats::Document& document_;
  tabusa_file view_;
  std::list<FileView> sheet_views_;
  std::vector<const tabusa_file*> sheets_;
};

// Reads by a component's parameters, and logs to its host, which may be null.
formats::Context context_of(const tabusa_host* host);

// Throws InputError if a name comes twice.
formats::Names names_from(const tabusa_names& given);

}  // namespace tabusa
