package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import loopdesk.core.base.UserFolders;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Journal;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.step7.MadeProject;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void keepTheJournalHere() {
    System.setProperty("loopdesk.home", folder.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.loop", "a.bin", "a.awl"})
  void createsChangesAndShows(String name) throws IOException {
    Path file = folder.resolve(name);
    CliRun.of("db", "new", "FB41", file).ok();
    CliRun.of("db", "new", "FB42", file).fails(2, "exists already");
    CliRun.of("db", "set", file, "gain=1,5", "TI=90s", "PV_PER=W#16#6C00").ok();
    byte[] before = Files.readAllBytes(file);
    CliRun.of("db", "set", file, "GAIN=9", "TI=T#1ms").fails(2, "TI", "CYCLE");
    CliRun.of("db", "set", file, "GAIN=NaN").fails(2, "GAIN");
    assertThat(file).hasBinaryContent(before);
    JsonNode shown = CliRun.of("db", "show", file, "--json").json();
    assertThat(
            Stream.of(
                    "/type",
                    "/db",
                    "/values/GAIN",
                    "/values/TI",
                    "/values/PV_PER",
                    "/values/MAN_ON")
                .map(key -> shown.at(key).asText()))
        .containsExactly(
            "CONT_C", name.endsWith("bin") ? "null" : "41", "1.5", "90000", "27648", "true");
    assertThat(shown.get("findings").findValuesAsText("variable")).contains("MAN_ON");
  }

  @Test
  void badFilesGiveOneMessage() throws IOException {
    CliRun.of(
            "db",
            "show",
            Files.write(folder.resolve("a.bin"), Arrays.copyOf(ContC.TYPE.create().toBytes(), 99)))
        .fails(2, "too short", "126");
    CliRun.of("db", "show", Files.writeString(folder.resolve("a.loop"), "{\"format\": "))
        .fails(2, "damaged JSON");
    CliRun.of("db", "show", folder.resolve("none.awl")).fails(2, "no such file");
    CliRun.of("db").fails(2, "subcommand");
  }

  @Test
  void listsExportsAndComparesAProjectButNeverChangesIt() throws IOException {
    Path project = MadeProject.write(folder.resolve("p"));
    Path file = folder.resolve("a.loop");
    assertThat(CliRun.of("list", project, "--json").json().at("/instances/0").toString())
        .startsWith("{\"type\":\"CONT_C\",\"db\":9,\"offset\":6,\"symbol\":\"Печь_1\"");
    CliRun.of("db", "set", project, "GAIN=1").fails(2, "only ever read");
    CliRun.of("db", "show", project, "--db", 8).fails(2, "no such controller", "DB9");
    CliRun.of("db", "export", project, file).ok();
    CliRun.of("db", "set", file, "GAIN=3", "PV_IN=5").ok();
    assertThat(
            CliRun.of("db", "diff", project, file, "--json").json().get("differences").toString())
        .isEqualTo("[{\"name\":\"GAIN\",\"a\":0.25,\"b\":3.0}]");
  }

  @Test
  void writesToACpuOnlyWhenToldAndRestoresABackup() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"))) {
      Path backup = folder.resolve("all.backup");
      CliRun.of("db", "show", plant.url(), "--slot", 3).fails(1, "slot 3");
      CliRun.of("db", "show", plant.url(), "--db", 9).fails(1, "DB9 does not exist");
      CliRun.of("backup", plant.url(), backup).ok();
      assertThat(CliRun.of("db", "set", plant.url(), "GAIN=3").ok().out())
          .contains("1.5 -> 3", "--write");
      assertThat(plant.proxy.writes()).isEmpty();

      CliRun.of("db", "set", plant.url(), "--db", 41, "GAIN=3", "SP_INT=20", "--write").ok();
      assertThat(
              CliRun.of("db", "diff", backup, plant.url(), "--json")
                  .json()
                  .findValuesAsText("name"))
          .containsExactly("SP_INT", "GAIN");
      CliRun.of("restore", backup, plant.url(), "--write").ok();
      assertThat(Stream.of("GAIN", "SP_INT").map(name -> plant.cpu.get("controller." + name)))
          .containsExactly(1.5, 20.0);
      assertThat(Journal.in(UserFolders.current().state()).entries()).hasSize(3);
    }
  }
}
