package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.constant.ConstantDescs;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.kestra.internal.task.LocalRunner;
import tandem.operators.Operator;
import tandem.operators.Operators;
import tandem.store.internal.CodeFingerprint;

/** Which tasks a change of code reruns. */
class CodeReachTest {
    private static final ClassLoader LOADER = CodeReachTest.class.getClassLoader();
    private static final CodeFingerprint INSTALLED = new CodeFingerprint(LOADER);

    @TempDir
    Path folder;

    @Test
    void chartCodeRerunsOnlyOperatorsThatDraw() throws IOException {
        assertThat(rerunAfterEditing("tandem/figures/Chart.class"))
                .contains("macro-figures")
                .allMatch(name -> name.endsWith("-figures"));
    }

    @Test
    void theKalmanFilterRerunsItsUsers() throws IOException {
        assertThat(rerunAfterEditing("tandem/numerics/statespace/KalmanFilter.class"))
                .contains("macro-factor")
                .doesNotContain("clean-panel", "clean-macro");
    }

    @Test
    void librariesAndResourcesCount() {
        assertThat(manifest(INSTALLED, Operators.named("macro-factor"))).containsPattern(" ejml-core-[\\d.]+jar");
        assertThat(manifest(INSTALLED, Operators.named("macro-figures"))).contains(".ttf");
    }

    private List<String> rerunAfterEditing(String edited) throws IOException {
        Path copy = folder.resolve("edited.class");
        try (InputStream in = LOADER.getResourceAsStream(edited)) {
            ClassTransform addField =
                    ClassTransform.endHandler(type -> type.withField("added", ConstantDescs.CD_int, 0));
            Files.write(copy, ClassFile.of().transformClass(ClassFile.of().parse(in.readAllBytes()), addField));
        }
        URL url = copy.toUri().toURL();
        CodeFingerprint changed = new CodeFingerprint(new ClassLoader(LOADER) {
            @Override
            public URL getResource(String name) {
                return name.equals(edited) ? url : super.getResource(name);
            }
        });
        return Operators.all().stream()
                .filter(operator -> !manifest(INSTALLED, operator).equals(manifest(changed, operator)))
                .map(operator -> operator.signature().name())
                .toList();
    }

    private static String manifest(CodeFingerprint code, Operator<?> operator) {
        return code.manifest(List.of(operator.getClass(), LocalRunner.class));
    }
}
