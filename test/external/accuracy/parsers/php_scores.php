<?php
// Counts by docs/metrics.md on the tree of PHP-Parser. The input and output are described in ../parsers.ts.
require '/usr/share/php/PhpParser/autoload.php';

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;

final class Unit
{
    /** @var Unit[] Those of the current file. */
    public static array $all = [];
    public int $cyclomatic = 1;
    public int $cognitive = 0;

    public function __construct(public int $line)
    {
    }

    public function walk(mixed $node, int $level): void
    {
        if (is_array($node)) {
            array_map(fn ($item) => $this->walk($item, $level), $node);
        } elseif ($node instanceof Node\FunctionLike) {
            self::enter($node);
        } elseif ($node instanceof Node) {
            $this->visit($node, $level);
        }
    }

    private static function enter(Node\FunctionLike $function): void
    {
        if ($function->getStmts() === null) {
            return;
        }
        $unit = self::$all[] = new Unit(($function->name ?? $function)->getStartLine());
        $unit->walk([$function->getParams(), $function->getStmts()], 0);
    }

    private function visit(Node $node, int $level): void
    {
        match ($node->getType()) {
            'Stmt_If' => $this->branches($node, $level),
            'Expr_Ternary' => $node->if
                ? $this->structure(1, $node->cond, [$node->if, $node->else], $level)
                : $this->flat($node, 1, 0, $level),
            'Stmt_For' => $this->structure(1, [$node->init, $node->cond, $node->loop], $node->stmts, $level),
            'Stmt_Foreach' => $this->structure(1, [$node->expr, $node->keyVar, $node->valueVar], $node->stmts, $level),
            'Stmt_While', 'Stmt_Do' => $this->structure(1, $node->cond, $node->stmts, $level),
            'Stmt_Switch' => $this->structure(0, $node->cond, $node->cases, $level),
            'Expr_Match' => $this->structure(0, $node->cond, $node->arms, $level),
            'Stmt_Catch' => $this->structure(1, null, $node->stmts, $level),
            default => $this->visitFlat($node, $level),
        };
    }

    private function visitFlat(Node $node, int $level): void
    {
        match ($node->getType()) {
            'Stmt_Case' => $this->flat($node, (int) isset($node->cond), 0, $level),
            'MatchArm' => $this->flat($node, (int) isset($node->conds), 0, $level),
            'Expr_BinaryOp_Coalesce', 'Expr_AssignOp_Coalesce' => $this->flat($node, 1, 0, $level),
            'Stmt_Goto' => $this->flat($node, 0, 1, $level),
            'Stmt_Break', 'Stmt_Continue' => $this->flat($node, 0, (int) (($node->num->value ?? 1) > 1), $level),
            default => self::operator($node) ? $this->chain($node, null, $level) : $this->flat($node, 0, 0, $level),
        };
    }

    private function flat(Node $node, int $decisions, int $points, int $level): void
    {
        $this->cyclomatic += $decisions;
        $this->cognitive += $points;
        $this->walk(array_map(fn ($name) => $node->$name, $node->getSubNodeNames()), $level);
    }

    private function structure(int $decisions, mixed $header, mixed $body, int $level): void
    {
        $this->cyclomatic += $decisions;
        $this->cognitive += 1 + $level;
        $this->walk($header, $level);
        $this->walk($body, $level + 1);
    }

    private function branches(Stmt\If_ $if, int $level): void
    {
        $this->structure(1, $if->cond, $if->stmts, $level);
        foreach ($if->elseifs as $next) {
            $this->structure(1, $next->cond, $next->stmts, $level);
            $this->cognitive -= $level;
        }
        if (!$if->else) {
            return;
        }
        // The tree holds no braces: an `else if` ends where its `else` does, and `else { if … }` earlier.
        $first = $if->else->stmts[0] ?? null;
        if ($first instanceof Stmt\If_ && $first->getEndFilePos() === $if->else->getEndFilePos()) {
            $this->branches($first, $level);
            $this->cognitive -= $level;
        } else {
            $this->cognitive++;
            $this->walk($if->else->stmts, $level + 1);
        }
    }

    private static function operator(Node $node): ?string
    {
        $sign = $node instanceof Expr\BinaryOp ? $node->getOperatorSigil() : '';
        return ['&&' => 'and', 'and' => 'and', '||' => 'or', 'or' => 'or'][$sign] ?? null;
    }

    /** Takes the operator before this operand in its chain, and returns the last one. */
    private function chain(Node $node, ?string $last, int $level): ?string
    {
        $operator = self::operator($node);
        if (!$operator) {
            $this->walk($node, $level);
            return $last;
        }
        $begins = $this->chain($node->left, $last, $level) !== $operator;
        $this->cognitive += (int) $begins;
        $this->cyclomatic++;
        return $this->chain($node->right, $operator, $level);
    }
}

$lexer = new PhpParser\Lexer\Emulative(['usedAttributes' => ['startLine', 'endFilePos']]);
$parser = new PhpParser\Parser\Php7($lexer);
foreach (file('php://stdin', FILE_IGNORE_NEW_LINES) as $path) {
    try {
        $tree = $parser->parse(file_get_contents($path));
    } catch (PhpParser\Error) {
        continue;
    }
    Unit::$all = [];
    (new Unit(0))->walk($tree, 0);
    echo $path, "\n";
    foreach (Unit::$all as $unit) {
        echo "$unit->line $unit->cyclomatic $unit->cognitive\n";
    }
}
