# The check lists no function whose score is 0, and not every boolean operator. The two queries do.
Checks: "-*,readability-function-cognitive-complexity,custom-*"
CheckOptions:
  readability-function-cognitive-complexity.Threshold: 0
CustomChecks:
  - Name: function
    Query: >
      match functionDecl(isExpansionInMainFile(), isDefinition(), hasBody(stmt().bind("body")),
      unless(anyOf(isImplicit(), isDefaulted(), isTemplateInstantiation()))).bind("start")
    Diagnostic:
      - { BindName: body, Message: body, Level: Warning }
      - { BindName: start, Message: start, Level: Note }
  # An operator is known by its right operand. The notes name the operators that are its own operands.
  - Name: operator
    Query: >
      match binaryOperation(isExpansionInMainFile(), hasAnyOperatorName("&&", "||"), hasRHS(expr().bind("operator")),
      optionally(hasLHS(ignoringParenImpCasts(binaryOperation(hasAnyOperatorName("&&", "||"), hasRHS(expr().bind("left")))))),
      optionally(hasRHS(ignoringParenImpCasts(binaryOperation(hasAnyOperatorName("&&", "||"), hasRHS(expr().bind("right")))))))
    Diagnostic:
      - { BindName: operator, Message: operator, Level: Warning }
      - { BindName: left, Message: left, Level: Note }
      - { BindName: right, Message: right, Level: Note }
