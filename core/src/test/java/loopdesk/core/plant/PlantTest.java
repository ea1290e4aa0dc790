package loopdesk.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Unit;
import loopdesk.core.loop.Details;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.loop.LoopState;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantTest {
  @TempDir Path folder;

  private static Loop loop(int db, double gain) {
    Instance values = ContC.TYPE.create();
    values.set(ContC.GAIN, gain);
    return Loop.of("=Kiln \"" + db + "\"", values, new Location(db, 0));
  }

  private static Plant plantIn(Path base) {
    Loop loop =
        loop(41, 2)
            .withDetails(new Details("炉 <b>", new Details.Range(-5, 5)))
            .withProcess(Catalog.type("PROC_C").create());
    return new Plant(
        List.of(
            new Plant.Member(
                loop,
                base.resolve("loops/kiln.loop"),
                new Plant.Source(base.resolveSibling("step7"), "Печь"),
                null,
                null,
                null,
                new Plant.Surveyed(base.resolve("s.trend"), "Kiln"),
                List.of(base.resolve("a b.trend")))),
        List.of(Scenarios.load("cascade")),
        List.of(base),
        List.of());
  }

  @Test
  void aPlantThatIsMovedFindsItsFilesBesideIt() throws IOException {
    Path here = Files.createDirectories(folder.resolve("a/plant"));
    Path there = Files.createDirectories(folder.resolve("b/c/plant"));
    PlantFile.write(plantIn(here), here.resolve("p.plant"));
    assertThat(Files.readString(here.resolve("p.plant")))
        .contains("\"../step7\"")
        .doesNotContain(folder.toString());
    Plant moved = PlantFile.read(Files.move(here.resolve("p.plant"), there.resolve("p.plant")));
    assertThat(moved).isEqualTo(plantIn(there));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"pages\": 3 | must be a list",
        "\"pages\": [7] | not the path",
        "\"password\": \"x\" | password",
        "\"loops\": [{\"master\": 4, \"loop\": LOOP}] | only 1",
        "\"loops\": [{\"simulation\": 0.5, \"loop\": LOOP}] | simulation",
        "\"loops\": [{\"loop\": LOOP}, {}] | loops[1]"
      })
  void aDamagedFileIsRefusedWithItsCause(String keys, String cause) throws IOException {
    String text =
        "{\"format\": \"loopdesk-plant\", \"version\": 1, "
            + keys.replace("LOOP", LoopFile.toJson(loop(41, 1)).toString())
            + "}";
    Path file = Files.writeString(folder.resolve("bad.plant"), text);
    assertThatThrownBy(() -> PlantFile.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad.plant", cause);
  }

  @Test
  void aFileThatAnotherToolHasSavedReadsTheSame() throws IOException {
    Loop loop =
        loop(41, 2).withEndpoint(new Endpoint("127.0.0.1", 102, 0, 2, Endpoint.Resource.OP));
    Path file = folder.resolve("p.plant");
    Plant plant =
        new Plant(
            List.of(new Plant.Member(loop, null, null, null, null, 0, null, List.of())),
            List.of(),
            List.of(),
            List.of());
    PlantFile.write(plant, file);
    Files.writeString(
        file,
        Files.readString(file).replaceAll("(: \\d+)([,\\n])", "$1.0$2").replace("\"OP\"", "\"op\""),
        StandardCharsets.UTF_16);
    assertThat(PlantFile.read(file)).isEqualTo(plant);
  }

  @Test
  void everyLoopIsListedOnceWhateverItsMasterIs() {
    Random random = new Random(18);
    List<Integer> loops = IntStream.range(0, 8).boxed().toList();
    for (int run = 0; run < 500; run++) {
      int[] wanted = random.ints(8, 0, 11).toArray();
      Map<Integer, Integer> masters = Masters.withoutRings(loops, loop -> wanted[loop]);
      for (Integer loop : loops) {
        assertThat(Stream.iterate(loop, Objects::nonNull, masters::get).limit(9).count())
            .isLessThan(9);
        boolean inRing =
            Stream.iterate(wanted[loop], next -> next < 8, next -> wanted[next])
                .limit(8)
                .anyMatch(loop::equals);
        if (wanted[loop] < 8 && !inRing) {
          assertThat(masters).containsEntry(loop, wanted[loop]);
        }
      }
    }
  }

  @Test
  void aScenariosWiresGiveItsMasters() {
    assertThat(Masters.of(Scenarios.load("cascade")))
        .isEqualTo(Map.of(new Location(42, 0), new Location(41, 0)));
    assertThat(Masters.of(Scenarios.load(Scenarios.PRACTICE))).hasSize(3);
  }

  private static Pairing<Loop, Loop> pair(List<Loop> left, List<Loop> right) {
    return Pairing.of(left, loop -> loop, right, loop -> loop);
  }

  @Test
  void aPlaceAloneIsNoReasonToTakeAName() {
    assertThat(pair(List.of(loop(41, 1)), List.of(loop(41, 2))).isLikely()).isFalse();
    assertThat(pair(List.of(loop(41, 1)), List.of(loop(41, 1))).isLikely()).isTrue();
    assertThat(
            pair(List.of(loop(41, 1), loop(42, 1)), List.of(loop(41, 1), loop(43, 1))).isLikely())
        .isFalse();
    Pairing<Loop, Loop> retuned =
        pair(List.of(loop(41, 1), loop(42, 1)), List.of(loop(42, 3), loop(41, 1)));
    assertThat(retuned.isLikely()).isTrue();
    assertThat(retuned.alike()).isOne();
  }

  @Test
  void whatIsUnplacedAmbiguousOrOfAnotherTypePairsWithNothing() {
    Loop unplaced = loop(41, 1).withNames(new SourceNames("", "", true, true));
    Loop other = Loop.of("Valve", Catalog.type("CONT_S").create(), new Location(41, 0));
    for (List<Loop> left :
        List.of(List.of(unplaced), List.of(other), List.of(loop(41, 1), loop(41, 2)))) {
      assertThat(pair(left, List.of(loop(41, 1))).pairs()).isEmpty();
    }
  }

  @Test
  void aSetpointBeyondTheMeasuringRangeIsAFinding() {
    Loop loop = loop(41, 1).withDetails(new Details("", new Details.Range(0, 250)));
    loop.instance().set(ContC.SP_INT, 260);
    assertThat(new LoopState(loop).findings())
        .anyMatch(
            finding -> finding.message().contains("SP_INT") && finding.message().contains("250"));
  }

  @Test
  void aUnitThatIsNotKnownIsNotPerCent() {
    assertThat(Unit.PROCESS.symbol("")).isEmpty();
    assertThat(Unit.PERCENT.symbol("")).isEqualTo("%");
    assertThat(Unit.PROCESS.symbol("m³/h")).isEqualTo("m³/h");
  }
}
