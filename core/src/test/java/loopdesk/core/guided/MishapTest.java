package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MishapTest {
  @Test
  void noMishapAtAnyInstantHarmsTheLoop(@TempDir Path home) {
    Path folder = home.resolve("restore");
    List<MishapCase.Subject> subjects = MishapCase.subjects(folder);
    assertThat(subjects).extracting(MishapCase.Subject::job).contains(MishapJob.values());
    assertThat(subjects).extracting(MishapCase.Subject::type).containsAll(QuickLoops.types());
    Set<String> outcomes = new HashSet<>();
    for (int seed = 0; seed < 400; seed++) {
      MishapCase each = MishapCase.of(subjects, seed, folder);
      try {
        each.run();
      } catch (AssertionError e) {
        throw new AssertionError("Seed " + seed + ": " + each, e);
      }
      outcomes.add(each.outcome);
    }
    assertThat(outcomes)
        .contains("UNTOUCHED", "RESTORED", "YIELDED", "RELOADED", "PENDING", "killed");
  }
}
