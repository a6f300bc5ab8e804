package io.github.hvpde.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Doclint checks the comments that exist; its own test for missing ones demands every tag too. */
class JavadocTest {
    @ParameterizedTest
    @ValueSource(strings = {"core", "analysis", "formula", "solvers", "testkit", "io", "mpi"})
    void everyPublicTypeAndMemberIsDocumented(String module) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> undocumented = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("../hv-" + module, "src/main/java/io/github/hvpde", module));
                StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null,
                    manager,
                    null,
                    null,
                    null,
                    manager.getJavaFileObjectsFromPaths(
                            files.filter(Files::isRegularFile).toList()));
            for (CompilationUnitTree unit : task.parse()) {
                unit.getTypeDecls()
                        .forEach(type -> check(
                                DocTrees.instance(task), new TreePath(new TreePath(unit), type), false, undocumented));
            }
        }
        assertThat(undocumented).isEmpty();
    }

    private static void check(DocTrees docs, TreePath path, boolean inInterface, List<String> undocumented) {
        Tree tree = path.getLeaf();
        if (tree instanceof BlockTree) {
            return;
        }
        ModifiersTree modifiers = tree instanceof ClassTree type
                ? type.getModifiers()
                : tree instanceof MethodTree method ? method.getModifiers() : ((VariableTree) tree).getModifiers();
        if ((!inInterface && !modifiers.getFlags().contains(Modifier.PUBLIC))
                || modifiers.toString().contains("@Override")) {
            return;
        }
        if (docs.getDocComment(path) == null) {
            undocumented.add(path.getCompilationUnit().getSourceFile().getName() + ": " + tree);
        }
        if (tree instanceof ClassTree type) {
            type.getMembers()
                    .forEach(member -> check(
                            docs, new TreePath(path, member), type.getKind() == Tree.Kind.INTERFACE, undocumented));
        }
    }
}
