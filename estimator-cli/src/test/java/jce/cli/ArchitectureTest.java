package jce.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the arrows between the modules. */
class ArchitectureTest {
    private static final JavaClasses PROJECT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/jce/rules/internal/generated/"))
            .importPackages("jce");

    private static void mayUse(String module, String... others) {
        Stream<String> always = Stream.of(module, "java..", "org.jspecify..", "jce.core..", "jce.facts..");
        classes()
                .that()
                .resideInAPackage(module)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(always, Stream.of(others)).toArray(String[]::new))
                .check(PROJECT);
    }

    private static void mayNotUse(String users, String... used) {
        noClasses()
                .that()
                .resideInAPackage(users)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .allowEmptyShould(true)
                .check(PROJECT);
    }

    @Test
    void theCoreNeedsOnlyTheJdk() {
        mayUse("jce.core..");
        mayUse("jce.facts..");
    }

    @Test
    void theLanguageNeedsOnlyTheCoreAndAntlr() {
        mayUse("jce.dsl..", "org.antlr.v4.runtime..");
    }

    @Test
    void theRulesNeedOnlyTheCoreAndDrools() {
        mayUse("jce.rules..", "org.drools..", "org.kie..", "org.mvel2..");
    }

    @Test
    void theSourcesKnowNeitherTheRulesNorTheCommands() {
        mayNotUse("jce.sources..", "jce.rules..", "jce.cli..", "org.drools..", "org.kie..");
    }

    @Test
    void theCommandsLeaveDroolsToTheRules() {
        mayNotUse("jce.cli..", "jce.rules.internal..", "org.drools..", "org.kie..");
    }
}
