site_name: Greeter
theme:
  name: mkdocs
  highlightjs: false
