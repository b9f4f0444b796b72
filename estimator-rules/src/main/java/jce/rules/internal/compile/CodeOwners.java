package jce.rules.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.mvel2.asm.ClassReader;
import org.mvel2.asm.ClassVisitor;
import org.mvel2.asm.Handle;
import org.mvel2.asm.MethodVisitor;
import org.mvel2.asm.Opcodes;

/**
 * Finds which rules run each piece of generated code, so that a stack trace can be turned into a rule's name. Drools
 * generates one method for each rule, which names the rule and refers to a class or a lambda for each expression.
 */
final class CodeOwners extends ClassVisitor {
    private final Map<String, List<String>> owners = new TreeMap<>();

    private CodeOwners() {
        super(Opcodes.ASM9);
    }

    /** Returns rule names by {@code class} for an expression's class, and by {@code class#method} for a lambda. */
    static Map<String, List<String>> of(Map<String, byte[]> classes) {
        var visitor = new CodeOwners();
        for (byte[] code : classes.values()) {
            new ClassReader(code).accept(visitor, ClassReader.SKIP_DEBUG);
        }
        return visitor.owners;
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] exceptions) {
        return new RuleMethod();
    }

    private final class RuleMethod extends MethodVisitor {
        private final Set<String> code = new TreeSet<>();
        private String lastConstant = "";
        private String rule = "";

        RuleMethod() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitLdcInsn(Object value) {
            lastConstant = value.toString();
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
            if (opcode == Opcodes.INVOKESTATIC && name.equals("rule")) {
                rule = lastConstant;
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String type) {
            if (name.equals("INSTANCE")) {
                code.add(owner);
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle lambda && lambda.getName().startsWith("lambda$")) {
                    code.add(lambda.getOwner() + "#" + lambda.getName());
                }
            }
        }

        @Override
        public void visitEnd() {
            if (!rule.isEmpty()) {
                for (String place : code) {
                    owners.computeIfAbsent(place.replace('/', '.'), unused -> new ArrayList<>())
                            .add(rule);
                }
            }
        }
    }
}
