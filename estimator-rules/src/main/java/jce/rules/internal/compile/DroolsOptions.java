package jce.rules.internal.compile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import org.drools.compiler.builder.impl.CompositeBuilderConfiguration;
import org.drools.compiler.builder.impl.KnowledgeBuilderConfigurationFactories;
import org.drools.core.BaseConfigurationFactories;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.kie.api.KieBaseConfiguration;
import org.kie.internal.builder.KnowledgeBuilderConfiguration;
import org.kie.internal.conf.CompositeBaseConfiguration;
import org.kie.internal.utils.ChainedProperties;

/**
 * Drools' options at their defaults. Drools' own factories put the system properties and any
 * {@code META-INF/kie.properties.conf} before the options that they are given. Those belong to the program that uses
 * jce, where {@code drools.sequential=true} may be meant for rules of its own.
 */
@SuppressWarnings("unchecked") // Drools' constructors take varargs of a generic type.
public final class DroolsOptions {
    /** The files in Drools' jars that name its dialects, its operators and the functions of {@code accumulate}. */
    private static final List<String> COMPILER_DEFAULTS =
            List.of("/META-INF/kie.default.properties.conf", "/META-INF/kie.default.mvel.properties.conf");

    private DroolsOptions() {}

    /** The options of a rule base, from which Drools also takes those of its sessions. */
    public static KieBaseConfiguration ofEngine(ClassLoader loader) {
        return new CompositeBaseConfiguration(
                new ChainedProperties(),
                ProjectClassLoader.createProjectClassLoader(loader),
                BaseConfigurationFactories.baseConf,
                BaseConfigurationFactories.ruleConf,
                BaseConfigurationFactories.flowConf);
    }

    static KnowledgeBuilderConfiguration ofCompiler(ClassLoader loader) {
        var defaults = new Properties();
        for (String file : COMPILER_DEFAULTS) {
            try (InputStream in = ChainedProperties.class.getResourceAsStream(file)) {
                if (in == null) {
                    throw new IllegalStateException("Drools' " + file + " is not on the class path");
                }
                defaults.load(in);
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read Drools' " + file, e);
            }
        }
        return new CompositeBuilderConfiguration(
                new ChainedProperties().addProperties(defaults),
                ProjectClassLoader.createProjectClassLoader(loader),
                KnowledgeBuilderConfigurationFactories.baseConf,
                KnowledgeBuilderConfigurationFactories.ruleConf,
                KnowledgeBuilderConfigurationFactories.flowConf);
    }
}
