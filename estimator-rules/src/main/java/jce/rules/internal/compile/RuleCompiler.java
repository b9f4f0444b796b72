package jce.rules.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import jce.core.RuleException;
import org.drools.compiler.builder.impl.KnowledgeBuilderConfigurationImpl;
import org.drools.compiler.kie.builder.impl.InternalKieModule;
import org.drools.compiler.kie.builder.impl.KieBuilderImpl;
import org.drools.model.codegen.execmodel.CanonicalModelKieProject;
import org.kie.api.KieServices;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;
import org.kie.api.builder.model.KieBaseModel;

/** Compiles DRL to the classes of Drools' executable model, which start without a compiler. */
final class RuleCompiler {
    private final String id;
    private final List<DrlFile> files;
    private final List<String> sources = new ArrayList<>();
    private final List<RuleText> rules = new ArrayList<>();
    private final Mistakes mistakes = new Mistakes();

    private RuleCompiler(String id, List<DrlFile> files, boolean builtIn) {
        this.id = id;
        this.files = files;
        var code = new CodeIndex();
        for (DrlFile file : files) {
            rules.addAll(new DrlReader(file, sources.size(), mistakes).rules(code));
            // The built-in classes get a package of their own, so that no class of a user's can have their names.
            var header = new Header(file.text());
            sources.add(header.compilable(builtIn ? DeferredTopics.packageOf(file) : header.packageName()));
        }
        var byName = new HashMap<String, RuleText>();
        for (RuleText rule : rules) {
            RuleText first = byName.putIfAbsent(rule.name(), rule);
            if (first != null) {
                mistakes.add(place(rule), "there is already a rule \"" + rule.name() + "\", at " + place(first));
            }
            if (builtIn && !rule.metadata().containsKey("evidence")) {
                mistakes.add(place(rule), "a built-in rule needs @evidence");
            }
        }
        mistakes.throwIfAny();
        rules.replaceAll(rule -> rule.with(new OptimizerReads(rule.name(), code), new FactPatterns(rule.name(), code)));
    }

    static Bundle compileBuiltIn(String id, List<DrlFile> files) {
        return new RuleCompiler(id, files, true).compile();
    }

    static Bundle compileUsers(String id, List<DrlFile> files) {
        var compiler = new RuleCompiler(id, files, false);
        if (compiler.rules.isEmpty()) {
            throw new RuleException(compiler.fileNames() + ": no rule found");
        }
        return compiler.compile();
    }

    private Bundle compile() {
        if (rules.isEmpty()) {
            return new Bundle(id, rules, List.of(), Map.of(), Map.of());
        }
        KieServices kie = KieServices.get();
        KieFileSystem input = kie.newKieFileSystem();
        // Class names derive from the release id. With the default one, two compilations hide each other's classes.
        input.generateAndWritePomXML(kie.newReleaseId("jce", "rules-" + id, "1"));
        for (int i = 0; i < sources.size(); i++) {
            var resource =
                    kie.getResources().newByteArrayResource(sources.get(i).getBytes(UTF_8), UTF_8.name());
            input.write("src/main/resources/" + i + ".drl", resource);
        }
        var builder = (KieBuilderImpl) kie.newKieBuilder(input, RuleCompiler.class.getClassLoader());
        List<Message> errors;
        try {
            errors = builder.buildAll(Project::new, path -> true).getResults().getMessages(Message.Level.ERROR);
        } catch (StackOverflowError e) {
            throw failure("an expression is too long for the compiler");
        } catch (RuntimeException e) {
            throw failure(e.toString());
        }
        if (!errors.isEmpty()) {
            throw failure(errors.get(0).getText());
        }
        var module = (InternalKieModule) builder.getKieModule();
        kie.getRepository().removeKieModule(module.getReleaseId());
        return bundle(module);
    }

    /** Drools' build of an executable model, with our options. */
    private static final class Project extends CanonicalModelKieProject {
        Project(InternalKieModule module, ClassLoader loader) {
            super(module, loader);
        }

        @Override
        protected KnowledgeBuilderConfigurationImpl getBuilderConfiguration(
                KieBaseModel base, InternalKieModule module) {
            return DroolsOptions.ofCompiler(getClassLoader()).as(KnowledgeBuilderConfigurationImpl.KEY);
        }
    }

    private Bundle bundle(InternalKieModule module) {
        var classes = new TreeMap<String, byte[]>();
        var models = new ArrayList<String>();
        for (String path : module.getFileNames()) {
            if (path.endsWith(".class")) {
                classes.put(path.replaceFirst("\\.class$", "").replace('/', '.'), module.getBytes(path));
            } else if (path.endsWith("/drools-model")) {
                // A line with Drools' version, then one for each model.
                new String(module.getBytes(path), UTF_8)
                        .lines()
                        .skip(1)
                        .filter(line -> !line.isBlank())
                        .forEach(models::add);
            }
        }
        return new Bundle(id, rules, models, CodeOwners.of(classes), classes);
    }

    private RuleException failure(String reason) {
        try {
            CompileErrors.explain(files, sources, rules, mistakes);
        } catch (RuntimeException | StackOverflowError ignored) {
            // The first compiler's reason will have to do.
        }
        mistakes.throwIfAny();
        String place = rules.size() == 1 ? place(rules.get(0)) : fileNames();
        return new RuleException(place + ": " + Mistakes.tidy(reason));
    }

    private String fileNames() {
        return files.stream().map(DrlFile::name).collect(Collectors.joining(", "));
    }

    private String place(RuleText rule) {
        return files.get(rule.file()).at(rule.line());
    }
}
