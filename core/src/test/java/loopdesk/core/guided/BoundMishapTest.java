package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import loopdesk.core.block.ContC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoundMishapTest {
  @Test
  void noMishapAtAnyInstantHarmsALoopThatIsWrittenThroughBindings(@TempDir Path home) {
    Path folder = home.resolve("restore");
    List<MishapCase.Subject> subjects = MishapCase.subjects(folder, List.of(ContC.TYPE), true);
    assertThat(subjects).hasSizeGreaterThanOrEqualTo(8);
    Set<String> outcomes = new HashSet<>();
    for (int seed = 0; seed < Integer.getInteger("seeds", 180); seed++) {
      MishapCase each = MishapCase.of(subjects, seed, folder);
      try {
        each.run();
      } catch (AssertionError e) {
        throw new AssertionError("Seed " + seed + ": " + each, e);
      }
      outcomes.add(each.outcome);
    }
    assertThat(outcomes).contains("RESTORED", "YIELDED", "RELOADED", "PENDING", "killed");
  }
}
