site_name: hxsize
site_description: Size and rate process heat-transfer equipment from a workbook.
strict: true
# The site works from a folder on disk, with no server and no network.
use_directory_urls: false
exclude_docs: |
  *.py
  *.toml
  __pycache__/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
theme:
  name: material
  font: false
  features: [navigation.tabs, navigation.footer, content.code.copy]
extra_css: [site.css]
hooks: [docs/mathml.py]
markdown_extensions:
  - admonition
  - tables
  - toc: {permalink: true}
  - pymdownx.arithmatex: {generic: true, tex_inline_wrap: ["", ""], tex_block_wrap: ["", ""]}
  - pymdownx.highlight
  - pymdownx.superfences
plugins:
  - search
