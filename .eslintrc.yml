# Debian's ESLint 6 knows no `?.`, `??` or class fields.
root: true
extends: eslint:recommended
parserOptions: {ecmaVersion: 2020, sourceType: script}
rules:
  # The scripts share one scope, whose names tsc checks. List a file's own in /* exported */.
  no-undef: off
  strict: [error, global]
  eqeqeq: error
  no-var: error
  prefer-const: error
  semi: error
  quotes: [error, double]
  max-len: [error, 100]
  max-lines: [error, 300]
  no-eval: error
  no-new-func: error
  # A file's text must never become markup.
  no-restricted-properties:
    - error
    - property: innerHTML
    - property: outerHTML
    - property: insertAdjacentHTML
    - {object: document, property: write}
