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
  - mkdocstrings:
      handlers:
        python:
          paths: [., plugins]
          options:
            docstring_options:
              returns_multiple_items: false
              returns_named_value: false
              warn_missing_types: false
              warn_unknown_params: false
            docstring_section_style: list
            filters: ["!^_(?!_version__)", "!^model_config$"]
            heading_level: 2
            show_attribute_values: false
            show_bases: true
            show_root_toc_entry: false
            show_source: false
nav:
  - Start:
      - index.md
      - getting-started.md
  - How-to guides:
      - Prepare the input:
          - how-to/prepare-a-workbook.md
          - how-to/name-a-fluid.md
          - how-to/own-fluid.md
      - Ask a question:
          - how-to/rate.md
          - how-to/size.md
          - how-to/simulate.md
          - how-to/find-fouling.md
          - how-to/read-the-results.md
          - how-to/choose-a-method.md
      - Equipment:
          - how-to/double-pipe.md
          - how-to/condenser.md
          - how-to/reboiler.md
          - how-to/evaporator.md
          - how-to/everyday-calculations.md
      - Studies:
          - how-to/confidence.md
          - how-to/remedies.md
          - how-to/sweep.md
          - how-to/scenarios.md
          - how-to/cleaning.md
      - how-to/python.md
  - Methods:
      - methods/one-rating.md
      - methods/thermal-engine.md
      - methods/convergence.md
      - methods/lmtd-correction.md
      - methods/tube-side.md
      - methods/shell-side.md
      - methods/double-pipe.md
      - methods/condensation.md
      - methods/boiling.md
      - methods/reboiler-loop.md
      - methods/evaporator.md
      - methods/everyday.md
      - methods/properties.md
      - methods/search.md
      - methods/mechanical.md
      - methods/cost.md
      - methods/uncertainty.md
      - methods/sources.md
      - methods/validation.md
      - methods/performance.md
  - Reference:
      - reference/commands.md
      - reference/input-files.md
      - reference/fields.md
      - reference/results.md
      - reference/codes.md
      - reference/tables.md
      - reference/glossary.md
      - Python API:
          - reference/api.md
          - reference/api/hxsize.md
          - reference/api/plugin.md
          - reference/api/toolkit.md
          - reference/api/quantities.md
          - reference/api/testing.md
          - reference/api/built-ins.md
  - Extending:
      - extending/index.md
      - extending/equipment.md
      - extending/passage.md
      - extending/shell-side-method.md
      - extending/correlations.md
      - extending/fluid.md
      - extending/design-rule.md
      - extending/testing.md
      - extending/architecture.md
      - contributing.md
