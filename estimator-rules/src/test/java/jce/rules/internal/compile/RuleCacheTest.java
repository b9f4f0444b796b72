package jce.rules.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RuleCacheTest {
    private static final String DRL = "rule \"mine\" when Ndv() then end";
    private static final List<DrlFile> FILES = List.of(new DrlFile("my.drl", DRL));

    @TempDir
    Path folder;

    private RuleCache cache() {
        return RuleCache.of(Map.of("JCE_CACHE_DIR", folder.toString()));
    }

    /** Fills the cache, and swaps the entry for one without rules, by which a hit can be told from a compilation. */
    private Path markedEntry() throws IOException {
        String id = cache().compiled(FILES).id();
        Path entry = folder.resolve("rules").resolve(id);
        assertThat(entry).exists();
        return Files.write(entry, new Bundle(id, List.of(), List.of(), Map.of(), Map.of()).toBytes());
    }

    @Test
    void findsRulesByContent() throws IOException {
        markedEntry();
        assertThat(cache().compiled(List.of(new DrlFile("moved.drl", DRL))).rules())
                .isEmpty();
        assertThat(cache().compiled(List.of(new DrlFile("my.drl", DRL + " "))).rules())
                .hasSize(1);
    }

    @Test
    void replacesADamagedEntry() throws IOException {
        Path entry = markedEntry();
        byte[] flipped = Files.readAllBytes(entry);
        flipped[flipped.length / 2] ^= 1;
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(flipped, 20), new byte[0])) {
            Files.write(entry, damaged);
            assertThat(cache().compiled(FILES).rules()).hasSize(1);
            assertThat(Bundle.fromBytes(Files.readAllBytes(entry)).rules()).hasSize(1);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void trustsOnlyAPrivateFolder() throws IOException {
        Path rules = markedEntry().getParent();
        assertThat(Files.getPosixFilePermissions(rules)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        Files.setPosixFilePermissions(rules, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(cache().compiled(FILES).rules()).hasSize(1);
    }

    @Test
    void worksWithoutAFolder() throws IOException {
        Files.createFile(folder.resolve("rules"));
        assertThat(cache().compiled(FILES).rules()).hasSize(1);
    }

    @Test
    void followsTheEnvironment() {
        String home = folder.toString();
        String id = RuleCache.of(Map.of("XDG_CACHE_HOME", folder.resolve("xdg").toString(), "HOME", home))
                .compiled(FILES)
                .id();
        assertThat(folder.resolve("xdg/jce/rules/" + id)).exists();
        RuleCache.of(Map.of("XDG_CACHE_HOME", "relative", "HOME", home)).compiled(FILES);
        assertThat(folder.resolve(".cache/jce/rules/" + id)).exists();
    }
}
