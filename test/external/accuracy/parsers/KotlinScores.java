// Counts by docs/metrics.md on the Kotlin compiler's tree. The input and output are described in ../parsers.ts.
import com.intellij.openapi.util.Disposer;
import com.intellij.psi.PsiElement;
import com.intellij.psi.tree.IElementType;
import com.intellij.psi.util.PsiTreeUtil;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jetbrains.kotlin.cli.jvm.compiler.EnvironmentConfigFiles;
import org.jetbrains.kotlin.cli.jvm.compiler.KotlinCoreEnvironment;
import org.jetbrains.kotlin.config.CompilerConfiguration;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.psi.*;

public class KotlinScores {
  static final List<Unit> units = new ArrayList<>();

  static class Unit {
    int offset;
    boolean ownsBlocks;
    int cyclomatic = 1;
    int cognitive;

    void walk(PsiElement node, int level) {
      if (node == null || visitUnit(node, level) || visitStructure(node, level)) return;
      if (logicalOperator(node) != null) {
        chain((KtExpression) node, null, level);
        return;
      }
      if (isDecision(node)) cyclomatic++;
      if (isLabelledJump(node)) cognitive++;
      descend(node, level);
    }

    void descend(PsiElement node, int level) {
      for (PsiElement child = node.getFirstChild(); child != null; child = child.getNextSibling()) walk(child, level);
    }

    boolean visitUnit(PsiElement node, int level) {
      if (node instanceof KtLambdaExpression) visitLambda(node, level);
      else if (isInitializer(node)) new Unit().descend(node, 0);
      else if (!(node instanceof KtDeclarationWithBody function) || node instanceof KtFunctionLiteral) return false;
      else if (!function.hasBody()) descend(node, level);
      else if (nameOf(function) != null) enter(nameOf(function), true).descend(node, 0);
      else enter(node, ownsBlocks || isAssigned(node)).descend(node, 0);
      return true;
    }

    void visitLambda(PsiElement lambda, int level) {
      if (ownsBlocks && holderOf(lambda) instanceof KtLambdaArgument) descend(lambda, level + 1);
      else enter(lambda, ownsBlocks || isAssigned(lambda)).descend(lambda, 0);
    }

    boolean visitStructure(PsiElement node, int level) {
      if (node instanceof KtIfExpression it) branches(it, level);
      else if (node instanceof KtForExpression it) structure(1, it.getLoopRange(), it.getBody(), level);
      else if (node instanceof KtWhileExpressionBase it) structure(1, it.getCondition(), it.getBody(), level);
      else if (node instanceof KtCatchClause it) structure(1, null, it.getCatchBody(), level);
      else if (node instanceof KtWhenExpression it) {
        structure(0, it.getSubjectExpression(), null, level);
        for (KtWhenEntry entry : it.getEntries()) walk(entry, level + 1);
      } else return false;
      return true;
    }

    void structure(int decisions, PsiElement header, PsiElement body, int level) {
      cyclomatic += decisions;
      cognitive += 1 + level;
      walk(header, level);
      walk(body, level + 1);
    }

    void branches(KtIfExpression first, int level) {
      structure(1, first.getCondition(), first.getThen(), level);
      if (first.getElse() instanceof KtIfExpression next) {
        branches(next, level);
        cognitive -= level;
      } else if (first.getElseKeyword() != null) {
        cognitive++;
        walk(first.getElse(), level + 1);
      }
    }

    /** Takes the operator before this operand in its chain, and returns the last one. */
    IElementType chain(KtExpression operand, IElementType last, int level) {
      if (operand instanceof KtParenthesizedExpression group) return chain(group.getExpression(), last, level);
      IElementType operator = logicalOperator(operand);
      if (operator == null) {
        walk(operand, level);
        return last;
      }
      KtBinaryExpression pair = (KtBinaryExpression) operand;
      if (chain(pair.getLeft(), last, level) != operator) cognitive++;
      cyclomatic++;
      return chain(pair.getRight(), operator, level);
    }
  }

  static Unit enter(PsiElement at, boolean ownsBlocks) {
    Unit unit = new Unit();
    unit.offset = at.getTextRange().getStartOffset();
    unit.ownsBlocks = ownsBlocks;
    units.add(unit);
    return unit;
  }

  static PsiElement nameOf(KtDeclarationWithBody function) {
    if (function instanceof KtPropertyAccessor accessor) return accessor.getNamePlaceholder();
    if (function instanceof KtSecondaryConstructor constructor) return constructor.getConstructorKeyword();
    return ((KtNamedFunction) function).getNameIdentifier();
  }

  /** Code of a class that is in none of its functions. The supertypes of an object expression are not. */
  static boolean isInitializer(PsiElement node) {
    if (node instanceof KtProperty property) return property.isMember();
    if (node instanceof KtSuperTypeList) return !(node.getParent().getParent() instanceof KtObjectLiteralExpression);
    return node instanceof KtClassInitializer || node instanceof KtPrimaryConstructor;
  }

  static PsiElement holderOf(PsiElement value) {
    PsiElement holder = value.getParent();
    boolean wraps = holder instanceof KtLabeledExpression || holder instanceof KtAnnotatedExpression;
    return wraps || holder instanceof KtParenthesizedExpression ? holderOf(holder) : holder;
  }

  static boolean isAssigned(PsiElement lambda) {
    PsiElement holder = holderOf(lambda);
    return holder instanceof KtProperty || KtTokens.ALL_ASSIGNMENTS.contains(operatorOf(holder));
  }

  static IElementType operatorOf(PsiElement node) {
    return node instanceof KtBinaryExpression pair ? pair.getOperationToken() : null;
  }

  static IElementType logicalOperator(PsiElement node) {
    IElementType operator = operatorOf(node);
    return operator == KtTokens.ANDAND || operator == KtTokens.OROR ? operator : null;
  }

  static boolean isDecision(PsiElement node) {
    if (node instanceof KtWhenEntry entry) return entry.getElseKeyword() == null;
    return node instanceof KtWhenEntryGuard || operatorOf(node) == KtTokens.ELVIS;
  }

  static boolean isLabelledJump(PsiElement node) {
    boolean isJump = node instanceof KtBreakExpression || node instanceof KtContinueExpression;
    return isJump && ((KtExpressionWithLabel) node).getLabelName() != null;
  }

  public static void main(String[] arguments) throws Exception {
    var environment = KotlinCoreEnvironment.createForProduction(
        Disposer.newDisposable(), new CompilerConfiguration(), EnvironmentConfigFiles.JVM_CONFIG_FILES);
    var factory = new KtPsiFactory(environment.getProject(), false);
    for (String path : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      String text = new String(Files.readAllBytes(Path.of(path)), "UTF-8").replaceAll("\r\n?", "\n");
      KtFile tree = factory.createFile(Path.of(path).getFileName().toString(), text);
      if (PsiTreeUtil.hasErrorElements(tree)) continue;
      units.clear();
      new Unit().walk(tree, 0);
      units.sort(Comparator.comparingInt(unit -> unit.offset));
      System.out.println(path);
      for (Unit unit : units) {
        long line = 1 + text.substring(0, unit.offset).chars().filter(character -> character == '\n').count();
        System.out.println(line + " " + unit.cyclomatic + " " + unit.cognitive);
      }
    }
    System.exit(0);
  }
}
