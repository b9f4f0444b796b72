package jce.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the dependencies between modules and packages in one direction, names distinct, and the internals out of the API. */
class ArchitectureTest {
    private static final Set<String> API = Set.of("jce.core", "jce.facts", "jce.dsl", "jce.rules");
    private static final Location TESTS = Location.of(
            ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation());
    private static final JavaClasses PROJECT = new ClassFileImporter()
            .withImportOption(location -> !location.contains(TESTS.asURI().getPath()))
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
        // MVEL and ANTLR 3 come with Drools, whose parser has their types in its signatures.
        mayUse("jce.rules..", "org.drools..", "org.kie..", "org.mvel2..", "org.antlr.runtime..");
    }

    @Test
    void importNeedsOnlyTheLanguageAndReadersOfFormats() {
        mayUse(
                "jce.importer..",
                "jce.dsl..",
                "org.antlr.v4.runtime..",
                "javax..",
                "org.apache.commons.csv..",
                "com.fasterxml.jackson.core..",
                "org.jsoup..");
    }

    @Test
    void analysisKnowsNeitherTheRulesNorTheCommands() {
        mayNotUse("jce.analysis..", "jce.rules..", "jce.cli..", "org.drools..", "org.kie..", "picocli..");
    }

    @Test
    void theCommandsLeaveDroolsToTheRules() {
        mayNotUse("jce.cli..", "jce.rules.internal..", "org.drools..", "org.kie..");
    }

    @Test
    void onlyTheLanguageServerKnowsItsProtocol() {
        noClasses()
                .that()
                .resideOutsideOfPackage("jce.cli.lsp")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.eclipse.lsp4j..")
                .check(PROJECT);
    }

    /** The other commands must start without them. */
    @Test
    void onlyTheServersUseHttpAndGson() {
        noClasses()
                .that()
                .resideOutsideOfPackages("jce.cli.lsp", "jce.cli.serve")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.sun.net.httpserver..", "com.google.gson..")
                .check(PROJECT);
    }

    /** The API of the core is used by its internals and built on them, so those two packages are left out. */
    @Test
    void noPackagesFormACycle() {
        slices().matching("jce.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAnyPackage("jce.core", "jce.facts"), alwaysTrue())
                .check(PROJECT);
    }

    /** Reads the names of files, since the tests of other modules and the benchmarks are not on the class path. */
    @Test
    void noTwoClassesShareAName() throws IOException {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> modules = Files.newDirectoryStream(Path.of(".."), "{estimator-*,benchmarks}")) {
            for (Path module : modules) {
                try (Stream<Path> files = Files.walk(module.resolve("src"))) {
                    files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".java") && !name.equals("package-info.java"))
                            .forEach(names::add);
                }
            }
        }
        assertThat(names).contains("Rule.java", "ArchitectureTest.java");
        assertThat(names.stream()
                        .filter(name -> Collections.frequency(names, name) > 1)
                        .distinct())
                .isEmpty();
    }

    @Test
    void noPublicSignatureShowsAnInternalType() {
        List<JavaClass> api = PROJECT.stream()
                .filter(type -> API.contains(type.getPackageName()) && isVisible(type))
                .toList();
        assertThat(api).extracting(JavaClass::getPackageName).containsAll(API);
        assertThat(api)
                .allSatisfy(type -> assertThat(signatures(type).flatMap(used -> used.getAllInvolvedRawTypes().stream()))
                        .as(type.getName())
                        .allMatch(used -> used.isPrimitive()
                                || used.getPackageName().startsWith("java.")
                                || (API.contains(used.getPackageName()) && isVisible(used))));
    }

    private static Stream<JavaType> signatures(JavaClass type) {
        List<JavaType> types = new ArrayList<>(type.getInterfaces());
        type.getSuperclass().ifPresent(types::add);
        types.addAll(type.getTypeParameters());
        type.getFields().stream().filter(ArchitectureTest::isVisible).forEach(field -> types.add(field.getType()));
        type.getCodeUnits().stream().filter(ArchitectureTest::isVisible).forEach(unit -> {
            types.add(unit.getReturnType());
            types.addAll(unit.getParameterTypes());
            types.addAll(unit.getExceptionTypes());
        });
        return types.stream();
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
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
