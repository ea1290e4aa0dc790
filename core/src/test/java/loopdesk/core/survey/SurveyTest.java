package loopdesk.core.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import loopdesk.core.block.ContC;
import loopdesk.core.health.Cause;
import loopdesk.core.health.Examination;
import loopdesk.core.health.LoopData;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.LoopKind;
import loopdesk.core.health.MadeLoop;
import loopdesk.core.health.cycle.Waves;
import loopdesk.core.plc.Location;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.table.Heading;
import loopdesk.core.table.Signal;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SurveyTest {
  private static LoopHealth loop(String name, MadeLoop.Fault fault) {
    MadeLoop made = new MadeLoop(fault, 500);
    double[][] run = made.run(5000);
    return Examination.of(LoopData.of(name, made.kind(), 1, run[0], run[1], run[2]));
  }

  @ParameterizedTest
  @EnumSource(names = {"STICTION", "TIGHT"})
  void theRootComesFirstAndItsVictimsPointToIt(MadeLoop.Fault fault) {
    MadePlant plant = MadePlant.of(fault, 1);
    Survey survey = plant.survey();
    assertThat(survey.roots()).startsWith(plant.root()).hasSizeGreaterThan(1);
    assertThat(survey.ranked().get(0).name()).isEqualTo(plant.root());
    assertThat(survey.find(survey.roots().get(1)).orElseThrow().has(Cause.OUTSIDE)).isTrue();
  }

  @Test
  void strangersShareNothing() {
    Survey survey =
        Survey.of(
            List.of(
                loop("a", MadeLoop.Fault.NONE),
                loop("b", MadeLoop.Fault.TIGHT),
                loop("c", MadeLoop.Fault.STICTION)));
    assertThat(survey.roots()).isEmpty();
    assertThat(survey.cascades()).isEmpty();
    assertThat(survey.ranked()).extracting(LoopHealth::name).endsWith("a");
    assertThat(survey.withWired("a", "c").ranked())
        .extracting(LoopHealth::name)
        .containsSequence("a", "c");
  }

  @Test
  void aSetpointThatCopiesAnOutputMakesACascade() {
    double[][] outer = new MadeLoop(MadeLoop.Fault.NONE, 4).run(2000);
    double[] led = Arrays.stream(outer[2]).map(x -> 2.5 * x + 10).toArray();
    Survey survey =
        Survey.of(
            List.of(
                Examination.of(
                    LoopData.of("slave", LoopKind.FLOW, 1, led, Waves.smoothed(led, 5), outer[1])),
                Examination.of(
                    LoopData.of("master", LoopKind.OTHER, 1, outer[0], outer[1], outer[2]))));
    assertThat(survey.cascades()).extracting(Link::master).containsExactly("master");
    assertThat(survey.cascades().get(0).factor()).isCloseTo(2.5, within(1e-6));
    assertThat(survey.ranked()).extracting(LoopHealth::name).containsExactly("master", "slave");
  }

  @Test
  void aSetpointThatIsWiredFromAnOutputMakesOneToo() {
    ControllerProfile profile = ControllerProfile.of(ContC.TYPE);
    Location master = new Location(41, 0);
    Feed.Source source =
        new Feed.Source("", "", Optional.of(master.address(profile.output())), List.of());
    Feed feed =
        new Feed(
            profile.setpoint(),
            Feed.Type.COPY,
            "",
            Optional.of(source),
            OptionalDouble.empty(),
            List.of(),
            List.of());
    LoopWiring slave =
        new LoopWiring(
            ContC.TYPE,
            new Location(42, 0),
            List.of(),
            true,
            List.of(feed),
            List.of(),
            List.of(),
            List.of());
    assertThat(Link.isWired(ContC.TYPE, master, slave)).isTrue();
    assertThat(Link.isWired(ContC.TYPE, new Location(43, 0), slave)).isFalse();
  }

  @Test
  void aReportComparesAndKeepsNamesAsText() {
    String name = "<script>x</script>";
    Survey before =
        Survey.of(List.of(loop(name, MadeLoop.Fault.STICTION), loop("gone", MadeLoop.Fault.NONE)));
    Survey now =
        Survey.of(List.of(loop(name, MadeLoop.Fault.NONE), loop("new", MadeLoop.Fault.TIGHT)));
    assertThat(now.loops())
        .extracting(loop -> Development.of(loop, before).course())
        .containsExactly(Development.Course.BETTER, Development.Course.NEW);
    assertThat(new SurveyReport(name, now, before).html())
        .contains("&lt;script&gt;", "Better", "Only in the earlier survey: gone.", "<svg")
        .doesNotContain("<script", "NaN");
  }

  @Test
  void aLongPauseIsAGapAndAMissingCellIsNot() {
    double[] time = IntStream.range(0, 60).mapToDouble(i -> i < 30 ? i : i + 20).toArray();
    double[] values = time.clone();
    values[10] = Double.NaN;
    Signal signal = new Signal(new Heading(1, "PV", "", List.of()), time, values, List.of());
    double[] even = Grid.of(signal).measured(signal);
    assertThat(even).hasSize(80).startsWith(0, 1, 2).endsWith(79);
    assertThat(even[10]).isEqualTo(9);
    assertThat(even[40]).isNaN();
  }
}
