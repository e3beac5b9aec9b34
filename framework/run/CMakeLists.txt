tabusa_add_layer(run tabusa_stages tabusa_executors)
target_compile_definitions(tabusa_run PRIVATE TABUSA_VERSION="${PROJECT_VERSION}"
                           TABUSA_PLUGIN_DIR="${TABUSA_PLUGIN_DIR}" TABUSA_DATA_DIR="${TABUSA_DATA_DIR}")
