project('classify', 'c')

# Ninja remembers that a rule left its output alone, so this one needs no touch.
keywords = custom_target(
  'keywords',
  input: 'keywords.txt',
  output: 'keywords.h',
  command: [find_program('phf'), 'gen', '@INPUT@', '--emit', 'c', '--name', 'kw', '--enum', 'Keyword', '-o', '@OUTPUT@'],
)

executable('classify', 'main.c', 'keywords.c', keywords)
