import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import javax.lang.model.element.Element;
import javax.tools.*;

/** Prints where javac finds the definition of each name that is used in a folder. */
public class JavacOracle extends TreePathScanner<Void, Void> {
  static Path folder;
  static Trees trees;

  final List<String> answers = new ArrayList<>();

  public static void main(String[] args) throws Exception {
    folder = Path.of(args[0]).toRealPath();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<Path> paths = Files.walk(folder).filter(path -> path.toString().matches(".*/\\w+\\.java")).sorted().toList();
    var sources = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8).getJavaFileObjectsFromPaths(paths);
    // A library that the package needs may be missing, which leaves only the names from it unknown.
    var options = List.of("-proc:none", "-XDshould-stop.ifError=FLOW");
    var task = (JavacTask) compiler.getTask(null, null, problem -> {}, options, null, sources);
    trees = Trees.instance(task);
    var units = task.parse();
    task.analyze();

    var files = new StringJoiner(",", "{", "}");
    for (CompilationUnitTree unit : units) {
      var oracle = new JavacOracle();
      for (Tree type : unit.getTypeDecls()) oracle.scan(new TreePath(new TreePath(unit), type), null);
      files.add("\"%s\":%s".formatted(pathOf(unit), oracle.answers));
    }
    System.out.println(files);
  }

  @Override
  public Void visitIdentifier(IdentifierTree tree, Void unused) {
    answer(tree.getName().toString(), false);
    return null;
  }

  @Override
  public Void visitMemberSelect(MemberSelectTree tree, Void unused) {
    answer(tree.getIdentifier().toString(), true);
    return super.visitMemberSelect(tree, unused);
  }

  @Override
  public Void visitMemberReference(MemberReferenceTree tree, Void unused) {
    answer(tree.getName().toString(), true);
    return super.visitMemberReference(tree, unused);
  }

  void answer(String name, boolean isMember) {
    TreePath use = getCurrentPath();
    Element element = trees.getElement(use);
    int start = (int) trees.getSourcePositions().getEndPosition(use.getCompilationUnit(), use.getLeaf()) - name.length();
    // javac also makes up names, as for the type of an enum's constant.
    if (element == null || !textOf(use).startsWith(name, start) || Set.of("this", "super", "class").contains(name)) return;
    if (element.asType().getKind().name().matches("ERROR|PACKAGE")) return;
    TreePath definition = declarations.computeIfAbsent(element, trees::getPath);
    String place = definition == null ? "" : placeOf(definition, name);
    if (place != null) answers.add("{\"start\":%d,\"isMember\":%b,\"places\":[%s]}".formatted(start, isMember, place));
  }

  static final Map<Element, TreePath> declarations = new HashMap<>();
  static final Map<CompilationUnitTree, String> texts = new HashMap<>();

  /** The line of a declaration's name, which follows its annotations. Null if it is not written. */
  static String placeOf(TreePath definition, String name) {
    CompilationUnitTree unit = definition.getCompilationUnit();
    Tree tree = definition.getLeaf();
    Tree modifiers = null;
    if (tree instanceof ClassTree type) modifiers = type.getModifiers();
    if (tree instanceof MethodTree method) modifiers = method.getModifiers();
    if (tree instanceof VariableTree variable) modifiers = variable.getModifiers();
    SourcePositions positions = trees.getSourcePositions();
    long from = Math.max(positions.getStartPosition(unit, tree), modifiers == null ? 0 : positions.getEndPosition(unit, modifiers));
    Matcher word = Pattern.compile("(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])").matcher(textOf(definition));
    if (!word.find((int) from)) return null;
    return "\"%s:%d\"".formatted(pathOf(unit), unit.getLineMap().getLineNumber(word.start()));
  }

  static String textOf(TreePath path) {
    return texts.computeIfAbsent(path.getCompilationUnit(), unit -> {
      try {
        return unit.getSourceFile().getCharContent(true).toString();
      } catch (java.io.IOException error) {
        throw new java.io.UncheckedIOException(error);
      }
    });
  }

  static Path pathOf(CompilationUnitTree unit) {
    return folder.relativize(Path.of(unit.getSourceFile().toUri()));
  }
}
