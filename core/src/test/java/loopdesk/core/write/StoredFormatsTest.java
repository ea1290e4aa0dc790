package loopdesk.core.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import loopdesk.core.block.ContC;
import loopdesk.core.db.S7Type;
import loopdesk.core.loop.Details;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plant.Plant;
import loopdesk.core.plant.PlantFile;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Binding;
import loopdesk.core.source.Backup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One file of each version after the first, as a release wrote it. Never change those files. */
class StoredFormatsTest {
  private static Path fixture(String name) throws URISyntaxException {
    return Path.of(StoredFormatsTest.class.getResource("/fixtures/" + name).toURI());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aLoopKeepsItsBindingsAndItsNotes(int version) throws URISyntaxException {
    Loop loop = LoopFile.read(fixture("version-" + version + ".loop"));
    assertThat(loop.instance().get("GAIN")).isEqualTo(1.5);
    assertThat(loop.inputs().bindings())
        .containsExactly(
            Map.entry(
                ContC.SP_INT, new Binding(new Address(Area.DB, 10, 0, 0, S7Type.INT), 0.1, 0)));
    assertThat(loop.inputs().feed(ContC.MAN_ON)).isPresent();
    assertThat(loop.details())
        .isEqualTo(
            version == 2
                ? Details.NONE
                : new Details(
                    "Burner serviced.\nDo not exceed 900 °C.", new Details.Range(0, 1200)));
    assertThat(LoopFile.toJson(loop).path("version").asInt()).isEqualTo(version);
  }

  @Test
  void aBackupKeepsItsStation() throws URISyntaxException {
    Backup backup = Backup.read(fixture("version-2.backup"));
    assertThat(backup.station().serialNumber()).isEqualTo("S C-0001");
    assertThat(backup.loops().get(0).instance().get("SP_INT")).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aRestorePointKeepsItsEvidence(int version) throws URISyntaxException {
    WayBack point = RestorePoints.in(fixture("restore-" + version)).all("127.0.0.1 (0/2)").get(0);
    assertThat(point.stages()).containsExactly(Map.of(ContC.SP_INT, 45.0));
    assertThat(point.evidence().orElseThrow().station().stationName()).isEqualTo("Kiln 2");
    assertThat(point.evidence().orElseThrow().dbVersions())
        .isEqualTo(version == 2 ? Map.of(41, "a") : Map.of(41, "a", 10, "b"));
    assertThat(point.placement().bindings()).hasSize(version - 2);
  }

  @Test
  void aPlantKeepsAllThatTiesItsLoops() throws URISyntaxException {
    Path file = fixture("version-1.plant");
    Plant plant = PlantFile.read(file);
    Plant.Member kiln = plant.members().get(0);
    assertThat(kiln.loop()).isEqualTo(LoopFile.read(fixture("version-3.loop")));
    assertThat(kiln.source())
        .isEqualTo(new Plant.Source(file.resolveSibling("step7/kiln.s7p"), "S7 Program(1)"));
    assertThat(kiln.surveyed())
        .isEqualTo(new Plant.Surveyed(file.resolveSibling("trends/survey.trend"), "Kiln"));
    assertThat(kiln.archives()).containsExactly(fixture("version-1.trend"));
    assertThat(kiln.station().stationName()).isEqualTo("Kiln 2");
    assertThat(plant.members()).extracting(Plant.Member::master).containsExactly(null, 0, null);
    assertThat(plant.members()).extracting(Plant.Member::simulation).containsExactly(null, null, 0);
    assertThat(plant.simulations().get(0).blocks()).hasSize(2);
  }
}
