# The calls that Ruby's own parser sees, which knows a bare call from a variable. Reads a JSON list of paths.
require "json"
require "ripper"

NAME_AT = { vcall: 1, fcall: 1, command: 1, call: 3, command_call: 3, field: 3 }.freeze

def calls_in(node, found = [])
  return found unless node.is_a?(Array)

  name = NAME_AT[node[0]] && node[NAME_AT[node[0]]]
  found << "#{name[2][0]} #{name[1]}" if name.is_a?(Array) && name[1].is_a?(String) && name[1].match?(/\A[[:alpha:]_]/)
  node.each { |child| calls_in(child, found) }
  found
end

puts JSON.generate(JSON.parse($stdin.read).map { |path| { calls: calls_in(Ripper.sexp(File.read(path, encoding: "UTF-8"))) } })
