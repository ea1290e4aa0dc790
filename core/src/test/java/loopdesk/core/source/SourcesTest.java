package loopdesk.core.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.simulation.Trial;
import loopdesk.core.step7.Found;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SourcesTest {
  private static final Charset ANSI = Charset.forName("windows-1252");

  @TempDir Path folder;

  static List<BlockType> types() {
    return Catalog.types(BlockDefinition.Family.PLC).stream()
        .filter(BlockType::hasAddresses)
        .toList();
  }

  private Loop through(Loop loop, String name) {
    Sources.export(loop, folder.resolve(name), CsvDialect.PLAIN);
    return Sources.read(folder.resolve(name), Narrowing.NONE);
  }

  @ParameterizedTest
  @MethodSource("types")
  void everyTypeSurvivesEveryFormatWithAnyValues(BlockType type) {
    Random random = new Random(7);
    Instance instance = type.create();
    for (Variable variable : type.variables()) {
      S7Type s7 = variable.type();
      instance.set(
          variable,
          s7 == S7Type.REAL
              ? Float.intBitsToFloat(random.nextInt())
              : Math.rint(s7.min() + random.nextDouble() * (s7.max() - s7.min())));
    }
    for (String name : List.of("a.loop", "a.awl", "a.bin")) {
      Loop back = through(Loop.of("x", instance, new Location(7, 0)), name);
      assertThat(Change.between(instance, back.instance(), variable -> true)).as(name).isEmpty();
      assertThat(back.type()).isEqualTo(type);
    }
  }

  @Test
  void aRealSourceIsWrittenBackLineForLine() throws IOException {
    Path sample = Shared.file("samples/step7/tcont_cp_instance.awl");
    through(Sources.read(sample, Narrowing.NONE), "b.awl");
    Predicate<String> matters = line -> line.matches("DATA_BLOCK.*|\".*|   .*");
    assertThat(Files.readAllLines(folder.resolve("b.awl")).stream().filter(matters))
        .containsExactlyElementsOf(Files.readAllLines(sample).stream().filter(matters).toList());
  }

  @Test
  void aPlantsImageSavesBackIdenticallyAndRunsInTheSimulator() throws IOException {
    Path sample = Shared.file("samples/step7/plant_cont_c.bin");
    Loop loop = through(through(Sources.read(sample, Narrowing.NONE), "a.loop"), "a.bin");
    assertThat(folder.resolve("a.bin")).hasSameBinaryContentAs(sample);
    assertThat(
            Stream.of("SP_INT", "GAIN", "TI", "TD").map(name -> (float) loop.instance().get(name)))
        .containsExactly(600f, 0.05f, 250_000f, 100_000f);
    SimulatedCpu cpu = new SimulatedCpu(Trial.of(loop));
    cpu.advance(Duration.ofHours(1));
    assertThat(cpu.get("controller.PV")).isCloseTo(600, within(3.0));
  }

  @Test
  void aSourceHasStep7sSpellingAndTheUsersTextStaysATitle() throws IOException {
    Loop loop =
        Loop.of("Öfen\nEND_DATA_BLOCK", ContC.TYPE.create(), new Location(7, 0))
            .withSystemBlock(true);
    assertThat(through(loop, "a.awl").systemBlock()).isTrue();
    assertThat(Files.readString(folder.resolve("a.awl"), ANSI))
        .startsWith("DATA_BLOCK DB 7\r\nTITLE =Öfen END_DATA_BLOCK\r\n")
        .contains(
            "\r\nSFB 41\r\n",
            "   GAIN := 2.000000e+000; \r\n",
            "TI := T#20S;",
            "PV_PER := W#16#0;");
    assertThat(
            through(through(loop.withNames(new SourceNames("Oven 1", "FB 141")), "a.loop"), "b.awl")
                .names())
        .isEqualTo(new SourceNames("Oven 1", "FB 141"));
  }

  @Test
  void aMultiInstanceGetsASheetThatCannotReplaceItsDb() throws IOException {
    Loop loop = Loop.of("=cmd", ContC.TYPE.create(), new Location(50, 46));
    assertThat(through(loop, "a.awl").location()).isEqualTo(loop.location());
    assertThat(Files.readAllLines(folder.resolve("a.awl"))).allMatch(line -> line.startsWith("//"));
    Sources.export(loop, folder.resolve("a.csv"), CsvDialect.PLAIN);
    assertThat(Files.readString(folder.resolve("a.csv"))).contains("'=cmd,DB50.DBD66,GAIN,REAL,2,");
  }

  @Test
  void editingASourceChangesNothingElseInIt() throws IOException {
    String text =
        """
        // Печь; DATA_BLOCK DB 1
        DATA_BLOCK DB 2
        STRUCT
          GAIN : REAL ;
        END_STRUCT ;
        BEGIN
          GAIN := 1.0;
        END_DATA_BLOCK
        data_block "Oven"
        TITLE =It's "hot" (* here
        { S7_Optimized_Access := 'FALSE' }
        NON_RETAIN
        CONT_C
        BEGIN
          "gain" := 2.5; (* TI := T#1s; *) TD := t#1m_30s; // Ш
        END_DATA_BLOCK
        """;
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = Files.writeString(folder.resolve("tia.db"), text, cyrillic);
    Instance values = Sources.read(file, Narrowing.NONE).instance();
    assertThat(Stream.of("GAIN", "TI", "TD").map(values::get))
        .containsExactly(2.5, 20_000.0, 90_000.0);
    Edits.apply(values, Map.of(ContC.GAIN, 3.0, ContC.MAN_ON, 0.0));
    Sources.update(file, Narrowing.NONE, values);
    assertThat(Files.readString(file, cyrillic))
        .isEqualTo(text.replace("2.5", "3.000000e+000").replace("Ш\n", "Ш\n   MAN_ON := FALSE;\n"));
  }

  @Test
  void findsMultiInstancesInASourceByTheirNames() throws IOException {
    through(Loop.of("x", ContC.TYPE.create(), new Location(7, 0)), "a.awl");
    Path file =
        Files.writeString(
            folder.resolve("b.awl"),
            Files.readString(folder.resolve("a.awl"))
                .replace("\n   ", "\n   zone[1].pid.")
                .replace("FB 41", "FB 9"));
    assertThat(Sources.list(file, Narrowing.NONE, Progress.NONE).controllers())
        .extracting(Found::path, Found::certainty)
        .containsExactly(tuple("zone[1].pid", Found.Certainty.UNPLACED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "GAIN := NaN;|line 4",
        "GIAN := 1.0;|Did you mean GAIN",
        "GAIN = 1.0;|not of the form",
        "GAIN := 1.0|not of the form",
        "(* GAIN := 1.0;|no END_DATA_BLOCK"
      })
  void aBadSourceNamesItsFault(String line, String message) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.awl"),
            "DATA_BLOCK DB 1\nFB 41\nBEGIN\n" + line + "\nEND_DATA_BLOCK\n");
    assertThatThrownBy(() -> Sources.read(file, Narrowing.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void findsAndEditsAControllerWithinAWholeDb() throws IOException {
    byte[] db =
        ByteBuffer.allocate(216)
            .putFloat(599.7f)
            .put(46, ContC.TYPE.create().toBytes())
            .putInt(200, -1)
            .array();
    Path file = Files.write(folder.resolve("DB50.bin"), db);
    Loop loop = Sources.read(file, Narrowing.NONE);
    assertThat(loop.location()).isEqualTo(new Location(50, 46));
    loop.instance().set(ContC.GAIN, 7);
    Sources.update(file, Narrowing.NONE, loop.instance());
    assertThat(file).hasBinaryContent(ByteBuffer.wrap(db).putFloat(66, 7).array());
    assertThatThrownBy(() -> Sources.read(file, new Narrowing(null, 100, ContC.TYPE, null, null)))
        .hasMessageContaining("too short");
  }

  @Test
  void theFirstVersionOfABackupOpens() throws IOException {
    Path file =
        Files.write(
            folder.resolve("old.backup"),
            SourcesTest.class.getResourceAsStream("/fixtures/version-1.backup").readAllBytes());
    assertThat(Backup.read(file).loops())
        .extracting(Loop::location, loop -> loop.instance().get("GAIN"))
        .containsExactly(tuple(new Location(41, 0), 1.5));
  }
}
