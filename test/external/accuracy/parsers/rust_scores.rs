//! Counts by docs/metrics.md on the tree of syn. The input and output are described in ../parsers.ts.
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use std::io::BufRead;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{BinOp, Block, Expr, Pat, Token};

#[derive(Default)]
struct Unit {
    start: (usize, usize),
    decisions: usize,
    cognitive: usize,
    level: usize,
}

#[derive(Default)]
struct Scores {
    unit: Unit,
    done: Vec<Unit>,
    /// syn keeps syntax that is newer than itself, such as `impl const`, as bare tokens.
    has_unread_item: bool,
}

impl Scores {
    fn enter(&mut self, at: Span, walk: impl FnOnce(&mut Self)) {
        let start = (at.start().line, at.start().column);
        let outer = std::mem::replace(&mut self.unit, Unit { start, ..Unit::default() });
        walk(self);
        self.done.push(std::mem::replace(&mut self.unit, outer));
    }

    fn deeper(&mut self, walk: impl FnOnce(&mut Self)) {
        self.unit.level += 1;
        walk(self);
        self.unit.level -= 1;
    }

    fn structure(&mut self, decisions: usize, header: Option<&Expr>, body: impl FnOnce(&mut Self)) {
        self.unit.decisions += decisions;
        self.unit.cognitive += 1 + self.unit.level;
        header.into_iter().for_each(|it| self.visit_expr(it));
        self.deeper(body);
    }

    fn branches(&mut self, first: &syn::ExprIf) {
        self.structure(1, Some(&first.cond), |it| it.visit_block(&first.then_branch));
        match first.else_branch.as_ref().map(|(_, rest)| &**rest) {
            Some(Expr::If(next)) => {
                self.branches(next);
                self.unit.cognitive -= self.unit.level;
            }
            Some(last) => {
                self.unit.cognitive += 1;
                self.deeper(|it| it.visit_expr(last));
            }
            None => {}
        }
    }

    /// Takes the operator before this operand in its chain, and returns the last one.
    fn chain(&mut self, operand: &Expr, last: Option<char>) -> Option<char> {
        match (operand, logical_operator(operand)) {
            (Expr::Paren(group), _) => self.chain(&group.expr, last),
            (Expr::Binary(pair), operator @ Some(_)) => {
                let begins = self.chain(&pair.left, last) != operator;
                self.unit.cognitive += usize::from(begins);
                self.unit.decisions += 1;
                self.chain(&pair.right, operator)
            }
            _ => {
                self.visit_expr(operand);
                last
            }
        }
    }

    /// This version of syn leaves `const { … }` and `let … else` as tokens.
    fn verbatim(&mut self, tokens: TokenStream) {
        let mut all: Vec<TokenTree> = tokens.into_iter().collect();
        if all.len() == 2 && is_one_of(&all[0], &["const"]) {
            self.code(&all[1..]);
        }
        let keyword = all.iter().rposition(|token| token.to_string() == "else");
        let otherwise = all.split_off(keyword.unwrap_or(0));
        if keyword.is_some() && self.code(&all) {
            self.structure(1, None, |it| drop(it.code(&otherwise[1..])));
        }
    }

    /// Counts the tokens if they are expressions or statements.
    fn code(&mut self, tokens: &[TokenTree]) -> bool {
        let stream: TokenStream = tokens.iter().cloned().collect();
        let ended: TokenStream = stream.clone().into_iter().chain(";".parse::<TokenStream>().unwrap()).collect();
        if let Ok(list) = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(stream) {
            list.iter().for_each(|it| self.visit_expr(it));
        } else if let Ok(statements) = Block::parse_within.parse2(ended) {
            statements.iter().for_each(|it| self.visit_stmt(it));
        } else {
            return false;
        }
        true
    }

    /// In a macro with a syntax of its own, what stands between separators may be code, or else what follows a key.
    fn arguments(&mut self, tokens: TokenStream) {
        let all: Vec<TokenTree> = tokens.into_iter().collect();
        if self.code(&all) {
            return;
        }
        for piece in pieces(&all) {
            let mut starts = (0..piece.len()).filter(|&at| at == 0 || is_one_of(&piece[at - 1], &[":", "=", "if"]));
            if starts.any(|at| self.code(&piece[at..])) {
                continue;
            }
            if let Some(TokenTree::Group(group)) = piece.last() {
                self.arguments(group.stream());
            }
        }
    }
}

fn is_one_of(token: &TokenTree, texts: &[&str]) -> bool {
    !matches!(token, TokenTree::Group(_)) && texts.contains(&token.to_string().as_str())
}

fn pieces(tokens: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let mut found = vec![vec![]];
    for (at, token) in tokens.iter().enumerate() {
        let ends_arrow = at > 0 && is_one_of(token, &[">"]) && is_one_of(&tokens[at - 1], &["="]);
        if ends_arrow {
            found.last_mut().unwrap().pop();
        }
        if ends_arrow || is_one_of(token, &[",", ";"]) {
            found.push(vec![]);
        } else {
            found.last_mut().unwrap().push(token.clone());
        }
    }
    found
}

fn logical_operator(expression: &Expr) -> Option<char> {
    match expression {
        Expr::Binary(syn::ExprBinary { op: BinOp::And(_), .. }) => Some('&'),
        Expr::Binary(syn::ExprBinary { op: BinOp::Or(_), .. }) => Some('|'),
        _ => None,
    }
}

fn is_catch_all(pattern: &Pat) -> bool {
    match pattern {
        Pat::Wild(_) => true,
        Pat::Or(list) => list.cases.iter().any(is_catch_all),
        Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. }) => is_catch_all(inner),
        Pat::Ident(binding) => !binding.ident.to_string().starts_with(char::is_uppercase),
        _ => false,
    }
}

impl<'tree> Visit<'tree> for Scores {
    fn visit_item(&mut self, item: &syn::Item) {
        self.has_unread_item |= matches!(item, syn::Item::Verbatim(tokens) if tokens.to_string().contains("fn "));
        visit::visit_item(self, item);
    }

    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.enter(function.sig.ident.span(), |it| it.visit_block(&function.block));
    }

    fn visit_impl_item_method(&mut self, method: &syn::ImplItemMethod) {
        self.enter(method.sig.ident.span(), |it| it.visit_block(&method.block));
    }

    fn visit_trait_item_method(&mut self, method: &syn::TraitItemMethod) {
        if let Some(body) = &method.default {
            self.enter(method.sig.ident.span(), |it| it.visit_block(body));
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Closure(closure) => self.enter(closure.or1_token.span, |it| it.visit_expr(&closure.body)),
            Expr::If(first) => self.branches(first),
            Expr::ForLoop(each) => self.structure(1, Some(&each.expr), |it| it.visit_block(&each.body)),
            Expr::While(each) => self.structure(1, Some(&each.cond), |it| it.visit_block(&each.body)),
            Expr::Loop(each) => self.structure(1, None, |it| it.visit_block(&each.body)),
            Expr::Match(all) => self.structure(0, Some(&all.expr), |it| all.arms.iter().for_each(|arm| it.visit_arm(arm))),
            Expr::Verbatim(tokens) => self.verbatim(tokens.clone()),
            _ if logical_operator(expression).is_some() => drop(self.chain(expression, None)),
            _ => visit::visit_expr(self, expression),
        }
    }

    fn visit_expr_break(&mut self, jump: &syn::ExprBreak) {
        self.unit.cognitive += usize::from(jump.label.is_some());
        visit::visit_expr_break(self, jump);
    }

    fn visit_expr_continue(&mut self, jump: &syn::ExprContinue) {
        self.unit.cognitive += usize::from(jump.label.is_some());
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.unit.decisions += usize::from(!is_catch_all(&arm.pat)) + usize::from(arm.guard.is_some());
        visit::visit_arm(self, arm);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let name = call.path.segments.last().unwrap().ident.to_string();
        if name == "cfg_if" {
            return call.tokens.clone().into_iter().filter_map(braced).for_each(|branch| self.arguments(branch));
        }
        let is_template = ["quote", "quote_spanned", "stringify", "Token", "cfg", "asm", "macro_rules"]
            .iter()
            .any(|ending| name == *ending || name.ends_with(&format!("_{}", ending)));
        if !is_template {
            self.arguments(call.tokens.clone());
        }
    }
}

fn braced(token: TokenTree) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group.stream()),
        _ => None,
    }
}

fn main() {
    for path in std::io::stdin().lock().lines().map(Result::unwrap) {
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        if let Ok(tree) = syn::parse_file(&text) {
            let mut scores = Scores::default();
            scores.visit_file(&tree);
            if scores.has_unread_item {
                continue;
            }
            scores.done.sort_by_key(|unit| unit.start);
            println!("{}", path);
            for unit in scores.done {
                println!("{} {} {}", unit.start.0, 1 + unit.decisions, unit.cognitive);
            }
        }
    }
}
