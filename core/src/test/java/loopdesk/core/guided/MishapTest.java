package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Role;
import loopdesk.core.profile.ControllerProfile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MishapTest {
  @Test
  void noMishapAtAnyInstantHarmsTheLoop(@TempDir Path home) {
    Path folder = home.resolve("restore");
    List<MishapCase.Subject> subjects = MishapCase.subjects(folder);
    assertThat(subjects).extracting(MishapCase.Subject::job).contains(MishapJob.values());
    assertThat(subjects).extracting(MishapCase.Subject::type).containsAll(QuickLoops.types());
    assertThat(outcomes(subjects, 400, folder))
        .contains("UNTOUCHED", "RESTORED", "YIELDED", "RELOADED", "PENDING", "killed");
  }

  @Test
  void norALoopThatIsWrittenThroughBindings(@TempDir Path home) {
    Path folder = home.resolve("restore");
    List<MishapCase.Subject> subjects =
        MishapCase.subjects(folder, List.of(MishapPlant.behindAPanel()));
    assertThat(subjects).hasSizeGreaterThanOrEqualTo(8);
    assertThat(outcomes(subjects, Integer.getInteger("seeds", 180), folder))
        .contains("RESTORED", "YIELDED", "RELOADED", "PENDING", "killed");
  }

  /** Each of its jobs meets each mishap. */
  @ParameterizedTest
  @MethodSource("loopdesk.core.guided.MishapPlant#others")
  void norAnyOtherBlockThatCanBeWritten(MishapPlant plant, @TempDir Path home) {
    Path folder = home.resolve("restore");
    List<MishapCase.Subject> subjects = MishapCase.subjects(folder, List.of(plant));
    assertThat(subjects).extracting(MishapCase.Subject::job).contains(MishapJob.PARAMETERS);
    if (plant.type().role(Role.SETPOINT).isPresent()) {
      assertThat(subjects)
          .extracting(MishapCase.Subject::job)
          .contains(MishapJob.SETPOINT_STEP, MishapJob.OUTPUT_STEP, MishapJob.INTO_MANUAL);
    }
    int seeds = Integer.getInteger("seeds", subjects.size() * MishapCase.Mishap.values().length);
    assertThat(outcomes(subjects, seeds, folder)).contains("written");
  }

  /** Instants at which a block's own doing and somebody else's are hard to tell apart. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a setpoint just after the block has set it, BASIC_PID, OUTPUT_STEP, OPERATOR, 67417, YIELDED",
    "a setpoint between two readings, BASIC_PID, OUTPUT_STEP, OPERATOR, 28807, YIELDED",
    "a setpoint just before it is put back, BASIC_PID, OUTPUT_STEP, OPERATOR, 23659, YIELDED",
    "a manual value that the output passes, TUN_CON_P, ON_LINE_ADAPTION, PROGRAM, 58685, YIELDED",
    "a whole tuning that nobody watches, TCONT_CP, OWN_TUNER_FROM_MANUAL, KILL, 65252, killed"
  })
  void norOneAtAnAwkwardInstant(
      String what,
      String type,
      MishapJob job,
      MishapCase.Mishap mishap,
      int seed,
      String outcome,
      @TempDir Path home) {
    Path folder = home.resolve("restore");
    MishapCase.Subject subject =
        MishapCase.subject(folder, MishapPlant.simulated(Catalog.type(type)), job).orElseThrow();
    MishapCase each = new MishapCase(subject, mishap, seed, folder);
    each.run();
    assertThat(each.outcome).as("%s: %s", what, each).isEqualTo(outcome);
  }

  @Test
  void aMirrorShowsAReloadByItsValues(@TempDir Path home) {
    Path folder = home.resolve("restore");
    MishapPlant mirror =
        MishapPlant.others().stream()
            .filter(plant -> plant.way().contains("mirror"))
            .findFirst()
            .orElseThrow();
    MishapCase each =
        new MishapCase(
            MishapCase.subject(folder, mirror, MishapJob.PARAMETERS).orElseThrow(),
            MishapCase.Mishap.UNSEEN_RELOAD,
            116,
            folder);
    each.run();
    assertThat(each.outcome).isIn("refused", "reported");
  }

  @Test
  void noTypeThatCanBeWrittenIsLeftOut() {
    List<BlockType> writable =
        Catalog.all().stream()
            .filter(
                block ->
                    ControllerProfile.find(block.type())
                        .map(profile -> profile.commands().delivery().refusal().isEmpty())
                        .orElse(block.family() == BlockDefinition.Family.PLC))
            .map(BlockDefinition::type)
            .toList();
    assertThat(MishapPlant.all()).extracting(MishapPlant::type).hasSameElementsAs(writable);
  }

  private static Set<String> outcomes(List<MishapCase.Subject> subjects, int seeds, Path folder) {
    Set<String> outcomes = new HashSet<>();
    for (int seed = 0; seed < seeds; seed++) {
      MishapCase each = MishapCase.of(subjects, seed, folder);
      try {
        each.run();
      } catch (AssertionError e) {
        throw new AssertionError("Seed " + seed + ": " + each + "\n" + e.getMessage(), e);
      }
      outcomes.add(each.outcome);
    }
    return outcomes;
  }
}
