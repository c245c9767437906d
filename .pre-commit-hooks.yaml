- id: complexity-monitor
  name: complexity-monitor
  description: Fails on warnings in the given files, except those that .complexity-baseline.json accepts.
  language: node
  entry: complexity-monitor check
  files: (?i)\.(bash|c|c\+\+|cc|cgi|cjs|command|cpp|cppm|cs|csx|cts|cu|cuh|cxx|dart|fcgi|gemspec|go|h|h\+\+|hh|hpp|hxx|inc|inl|ino|install|ipp|ipynb|ixx|java|jbuilder|js|jsx|kt|kts|m|mjs|mm|module|mts|php|phtml|py|pyi|pyw|rake|rb|rs|ru|sbt|sc|scala|sh|svelte|swift|tcc|theme|thor|tpp|ts|tsx|txx|vue)$|(^|/)[^./]+$
  require_serial: true

- id: complexity-monitor-changes
  name: complexity-monitor (new or worse)
  description: Fails on significant warnings that the commit adds or makes worse. Needs no baseline.
  language: node
  entry: complexity-monitor check --staged --since HEAD --only significant
  files: (?i)\.(bash|c|c\+\+|cc|cgi|cjs|command|cpp|cppm|cs|csx|cts|cu|cuh|cxx|dart|fcgi|gemspec|go|h|h\+\+|hh|hpp|hxx|inc|inl|ino|install|ipp|ipynb|ixx|java|jbuilder|js|jsx|kt|kts|m|mjs|mm|module|mts|php|phtml|py|pyi|pyw|rake|rb|rs|ru|sbt|sc|scala|sh|svelte|swift|tcc|theme|thor|tpp|ts|tsx|txx|vue)$|(^|/)[^./]+$
  pass_filenames: false
