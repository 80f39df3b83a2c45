package tandem.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules that keep data flowing one way and results the same everywhere. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("tandem");
    private static final List<String> LAYERS =
            List.of("numerics", "econometrics", "tables", "figures", "store", "operators", "kestra", "cli");
    private static final String[] PURE = {
        "tandem.numerics..", "tandem.econometrics..", "tandem.tables..", "tandem.figures..", "tandem.operators.."
    };

    @Test
    void eachModuleDependsOnlyOnThoseAboveIt() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            String[] below = LAYERS.subList(i + 1, LAYERS.size()).stream()
                    .map(layer -> "tandem." + layer + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("tandem." + LAYERS.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(below)
                    .check(CODE);
        }
        slices().matching("tandem.econometrics.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void methodsDoNoInputOrOutputAndOperatorsKnowNoStore() {
        noClasses()
                .that()
                .resideInAnyPackage("tandem.numerics..", "tandem.econometrics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .check(CODE);
        noClasses()
                .that()
                .resideInAPackage("tandem.operators.*..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("tandem.store..", "java.nio.file..")
                .check(CODE);
    }

    @Test
    void theEngineStoreAndCommandsKnowNoMethod() {
        noClasses()
                .that()
                .resideInAnyPackage("tandem.store..", "tandem.kestra..", "tandem.cli..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("tandem.econometrics..")
                        .or(resideInAnyPackage("tandem.operators.*..")
                                .and(DescribedPredicate.not(resideInAnyPackage("tandem.operators.internal")))))
                .check(CODE);
    }

    @Test
    void nothingThatComputesAResultCanGiveOtherBitsElsewhere() {
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .callCodeUnitWhere(DescribedPredicate.describe("the machine decides", ArchitectureTest::isUnstable))
                .check(CODE);
    }

    private static boolean isUnstable(JavaCodeUnitAccess<?> call) {
        String target = call.getTarget().getFullName();
        return target.matches(
                        "java.lang.Math.(exp|expm1|log|log10|log1p|pow|a?sin|a?cos|a?tan|atan2|sinh|cosh|tanh|cbrt|hypot|random)\\(.*")
                || target.matches(
                        ".*\\.(reduceLanes|parallel|parallelStream|nanoTime|currentTimeMillis|now|getenv)\\(.*")
                || target.matches(
                        "java.lang.String.(to(Lower|Upper)Case\\(\\)|format\\(java.lang.String.*|getBytes\\(\\))");
    }
}
