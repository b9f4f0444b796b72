package jce.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;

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

    /** Drools takes a call of one of these names for a call of its own, and fails to compile the rule. */
    @Test
    void factsAvoidTheMethodNamesThatDroolsReserves() {
        noMethods()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage("jce.facts")
                .should()
                .haveNameMatching("bind|execute|expr|from|not|reactiveFrom")
                .check(PROJECT);
    }
}
