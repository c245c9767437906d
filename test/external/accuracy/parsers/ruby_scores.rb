# Counts by docs/metrics.md on the tree of the parser gem. The input and output are described in ../parsers.ts.
require "parser/ruby31"

Parser::Builders::Default.emit_lambda = true

Unit = Struct.new(:line, :owns_blocks, :cyclomatic, :cognitive)

# A nesting level within a unit.
class Place
  VISITS = {
    def: :definition, defs: :definition, class: :class_body, module: :class_body, sclass: :class_body,
    block: :block, numblock: :block, if: :branches, for: :for_loop,
    while: :loop, until: :loop, while_post: :loop, until_post: :loop,
    case: :switch, case_match: :switch, when: :decision, in_pattern: :pattern_arm, resbody: :handler,
    if_guard: :decision, unless_guard: :decision, or_asgn: :decision, and_asgn: :decision, and: :chain, or: :chain
  }.freeze
  ASSIGNMENTS = %i[lvasgn ivasgn cvasgn gvasgn casgn or_asgn and_asgn op_asgn optarg kwoptarg].freeze

  def initialize(units, unit, level, parents)
    @units = units
    @unit = unit
    @level = level
    @parents = parents
  end

  def walk(*nodes)
    nodes.grep(Parser::AST::Node).each do |node|
      node.children.grep(Parser::AST::Node).each { |child| @parents[child] = node }
      send(VISITS.fetch(node.type, :descend), node)
    end
  end

  private

  def descend(node) = walk(*node.children)

  def deeper = Place.new(@units, @unit, @level + 1, @parents)

  def enter(line, owns_blocks)
    unit = Unit.new(line, owns_blocks, 1, 0)
    @units << unit if line
    Place.new(@units, unit, 0, @parents)
  end

  def definition(node)
    walk(node.children.first)
    enter(node.loc.name.line, true).walk(*node.children.drop(1))
  end

  def class_body(node)
    walk(*node.children[..-2])
    enter(nil, false).walk(node.children.last)
  end

  def block(node)
    call, *rest = *node
    return enter(call.loc.line, @unit.owns_blocks || named?(node)).walk(*rest) if call.type == :lambda

    walk(call)
    if %w[lambda proc Proc.new].include?(call.loc.expression.source)
      enter(node.loc.begin.line, @unit.owns_blocks || named?(node)).walk(*rest)
    else
      (@unit.owns_blocks ? deeper : enter(node.loc.begin.line, false)).walk(*rest)
    end
  end

  # A lambda takes the name of its variable, attribute or key in a hash.
  def named?(node)
    holder = @parents[node]
    return false unless holder
    return named?(holder) if holder.type == :begin && holder.loc.begin
    return !@parents[holder].loc.begin.nil? if holder.type == :pair

    ASSIGNMENTS.include?(holder.type) || (holder.type == :send && holder.loc.operator)
  end

  def structure(decisions, header, body)
    @unit.cyclomatic += decisions
    @unit.cognitive += 1 + @level
    walk(*header)
    deeper.walk(*body)
  end

  def keyword(node) = node.loc.respond_to?(:keyword) ? node.loc.keyword.source : "?"

  def branches(node)
    condition, *bodies = *node
    has_else = node.loc.respond_to?(:else) && node.loc.else
    continues = has_else && node.loc.else.is?("elsif")
    structure(1, [condition], continues ? bodies.take(1) : bodies)
    @unit.cognitive -= @level if keyword(node) == "elsif"
    @unit.cognitive += 1 if has_else && !continues
    walk(bodies.last) if continues
  end

  def loop(node) = structure(1, node.children.take(1), node.children.drop(1))

  def for_loop(node) = structure(1, node.children.take(2), node.children.drop(2))

  def switch(node) = structure(0, node.children.take(1), node.children.drop(1))

  def handler(node) = structure(1, node.children.take(2), node.children.drop(2))

  def decision(node)
    @unit.cyclomatic += 1
    descend(node)
  end

  def pattern_arm(node) = node.children.first.type == :match_var ? descend(node) : decision(node)

  # Takes the operator before this operand in its chain, and returns the last one.
  def chain(node, last = nil)
    return chain(node.children.first, last) if node.type == :begin && node.children.one?
    return last.tap { walk(node) } unless %i[and or].include?(node.type)

    @unit.cognitive += 1 if chain(node.children.first, last) != node.type
    @unit.cyclomatic += 1
    chain(node.children.last, node.type)
  end
end

def parse(path)
  parser = Parser::Ruby31.new
  parser.diagnostics.all_errors_are_fatal = true
  parser.parse(Parser::Source::Buffer.new(path).read)
end

$stdin.each_line(chomp: true) do |path|
  tree = parse(path)
  units = []
  Place.new(units, Unit.new(nil, false, 1, 0), 0, {}.compare_by_identity).walk(tree)
  puts path
  units.each { |unit| puts "#{unit.line} #{unit.cyclomatic} #{unit.cognitive}" }
rescue Parser::SyntaxError, EncodingError, ArgumentError
  next
end
