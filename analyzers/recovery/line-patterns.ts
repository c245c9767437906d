/*
 * How lines begin and end, across all languages. These only suggest where to cut: the parser judges every cut.
 */

/** Ends a block that has no brackets. */
export const END_WORD = /^(?:end(?:if|for|foreach|while|switch)?|fi|done|esac)(?![\w$]|\s*[=(:[+-])/;

export const BARE_CLOSER = /^(?:end|fi|done|esac|\})$/;

/** Carries on the statement above, at its indentation. */
export const NEXT_CLAUSE =
  /^(?:(?:else|elif|elsif|elseif|except|finally|rescue|ensure|then)\b(?!\s*=)|@catch|@finally)/;

/**
 * Continues the statement above only if that has not ended: these words may also start a statement or name a method.
 */
export const WEAK_CLAUSE = /^(?:catch\b|on \w+.*\{$|(?:when|in|where|yield)\b(?!.*\{$)|do\b(?!.*\{$)|;;)/;

export const LEADING_OPERATOR =
  /^(?:\??\.(?!\.\.)|[,?:=|]|&&|&\.|->|[+*/-]\s|<<\s|(?:extends|implements|throws|with) [A-Z])/;

export const TRAILING_OPERATOR = /(?:[,.]|&&|\|\||\s[+*/|-])$/;

/** Stands to the left of the code that it belongs to. */
export const LABEL = /^(?:#|case\b|default\b|[\w ]+:$)/;

export const CASE = /^(?:case|default)\b/;

export const CONTROL =
  /^(?:if|else|elif|elsif|unless|for|foreach|while|until|do|loop|repeat|switch|select|match|when|case|default|guard|try|catch|except|finally|begin|with|using|synchronized|unsafe)\b/;

export const STATEMENT_HEADER = /^(?:if|for|foreach|while|switch) \(/;

export const FUNCTION_WORD = /\b(?:def|fn|fun|func|function)\b/;

export const TYPE_HEADER =
  /\b(class|struct|interface|enum|trait|object|record|extension|protocol|actor|mixin|module|namespace|impl|mod|union)\b/;

/** Blocks whose members are often not indented: Objective-C's classes and the shell's `case`. */
export const SECTION_START = /^@(?:implementation|interface|protocol)\b[^;]*$|^(?:do\s+)?case\s.*\sin$/;
export const SECTION_END = /^(?:@end|esac)\b/;
