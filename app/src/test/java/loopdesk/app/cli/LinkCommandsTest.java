package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import loopdesk.core.base.Json;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.source.Backup;
import loopdesk.core.trend.Archive;
import loopdesk.link.Quirks;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkCommandsTest {
  @TempDir Path folder;

  private final ServedPlant plant = new ServedPlant(Scenarios.load("blending"));
  private final Quirks quirks = new Quirks(plant.proxy);

  LinkCommandsTest() throws IOException {}

  @AfterEach
  void close() throws IOException {
    plant.close();
    assertThat(plant.proxy.writes()).isEmpty();
  }

  @Test
  void aListOrBackupThatSkipsADbGivesTheRestAndFails() {
    quirks.refuseInfo(42, 0x8302, 4);
    CliRun list = CliRun.of("list", plant.url(), "--json");
    list.fails(1, "DB42", "busy");
    JsonNode listed = Json.parse(list.out(), "list");
    assertThat(listed.get("instances")).hasSize(2);
    assertThat(listed.at("/skipped/0/db").asInt()).isEqualTo(42);

    Path file = folder.resolve("plant.backup");
    CliRun.of("backup", plant.url(), file).fails(1, "DB42", "busy");
    assertThat(Backup.read(file).loops()).hasSize(2);
    CliRun.of("backup", plant.url(), file).ok();
    assertThat(Backup.read(file).loops()).hasSize(3);
  }

  @Test
  void aLostLinkLeavesNoBackup() {
    quirks.dropOnRead(42);
    Path file = folder.resolve("plant.backup");
    CliRun.of("backup", plant.url(), file).fails(1, "lost at DB42");
    assertThat(file).doesNotExist();
  }

  @Test
  void aCheckPrintsItsStepsAndSavesItsTraceEvenWhenItFails() {
    JsonNode report = CliRun.of("check", plant.url(), "--json").json();
    assertThat(report.get("pdu").asInt()).isEqualTo(480);
    assertThat(report.at("/identity/moduleType").asText()).contains("Loopdesk");
    assertThat(report.at("/pace/cycles/3/requests").asInt()).isEqualTo(7);

    Path trace = folder.resolve("check.pcap");
    CliRun.of("check", plant.url(), "--db", 77, "--trace", trace).fails(1, "DB77 does not exist");
    assertThat(trace).isNotEmptyFile();
    CliRun.of("check", plant.url(), "--trace", folder.resolve("oven.loop")).fails(2, "pcap");
  }

  @Test
  void aPeripheralInputIsRecorded() {
    Path file = folder.resolve("input.trend");
    CliRun.of(
            "record",
            plant.url(),
            "--signals=PEW256",
            "--period=20ms",
            "--duration=200ms",
            "--out",
            file)
        .ok();
    try (Archive archive = Archive.open(file)) {
      assertThat(archive.valueAt(0, archive.extent().to())).isZero();
    }
  }
}
