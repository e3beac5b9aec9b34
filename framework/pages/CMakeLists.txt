tabusa_add_layer(pages tabusa_run)
