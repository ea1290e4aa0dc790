package loopdesk.app.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import loopdesk.app.session.LoopSession;
import loopdesk.core.block.ContC;
import loopdesk.core.loop.Details;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plant.Plant;
import loopdesk.core.plant.PlantFile;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.ServedPlant;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A plant that is opened beside other loops, or taken to another station. */
class OpeningScreensTest extends PlantWindowTest {
  private static Loop loop(String name, int db, @Nullable Endpoint endpoint) {
    return Loop.of(name, ContC.TYPE.create(), new Location(db, 0))
        .withEndpoint(endpoint)
        .withDetails(new Details("Of " + name, null));
  }

  private static Plant.Member member(Loop loop, @Nullable Path own, @Nullable CpuIdentity cpu) {
    return new Plant.Member(loop, own, null, cpu, null, null, null, List.of());
  }

  private void openPlant(Plant.Member... members) {
    Path file = folder.resolve("works.plant");
    PlantFile.write(new Plant(List.of(members), List.of(), List.of(), List.of()), file);
    open(file);
    await(() -> workspace.plant().file().get() != null);
  }

  private List<String> notes() {
    return fx(
        () -> workspace.loops().stream().map(loop -> loop.loop().get().details().notes()).toList());
  }

  @Test
  void anOnlineLoopIsNotMovedToAnotherDbByAMembersOwnFile() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cascade"))) {
      LoopSession online = connect(plant, 41);
      Path own = folder.resolve("oven.loop");
      LoopFile.write(loop("Oven", 42, plant.proxy.endpoint()), own);
      openPlant(member(loop("Oven", 41, plant.proxy.endpoint()), own, null));
      assertThat(fx(online::location)).isEqualTo(new Location(41, 0));
      assertThat(fx(named("Oven")::isOnline)).isFalse();
    }
  }

  @Test
  void aLoopWithAnEditDoesNotDisplaceWhatThePlantKnows() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cascade"))) {
      LoopSession online = connect(plant, 41);
      onFx(() -> online.edit(Map.of(ContC.GAIN, 7.0)));
      openPlant(member(loop("Oven", 41, plant.proxy.endpoint()), null, null));
      assertThat(notes()).contains("Of Oven");
      assertThat(fx(online::pendingChanges)).hasSize(1);
    }
  }

  @Test
  void aRecoveredLoopStandsForItsMemberOnlyIfNoTwinLineFitsToo() {
    Endpoint shared = new Endpoint("127.0.0.1", 1102, 0, 2, Endpoint.Resource.OP);
    CpuIdentity one = new CpuIdentity("", "", "", "Line 1", "");
    CpuIdentity two = new CpuIdentity("", "", "", "Line 2", "");
    onFx(
        () -> {
          workspace.storage().addRecovered(loop("second, edited", 41, shared), null);
          workspace.storage().addRecovered(loop("third, edited", 42, shared), null);
        });
    openPlant(
        member(loop("first", 41, shared), null, one),
        member(loop("second", 41, shared), null, two),
        member(loop("third", 42, shared), null, two));
    assertThat(notes())
        .containsExactly("Of second, edited", "Of third, edited", "Of first", "Of second");
  }

  @Test
  void anotherProjectsLoopOfTheSameNameIsLeftAlone() {
    Plant.Source mine = new Plant.Source(folder.resolve("Kiln.s7p"), "");
    LoopSession open =
        fx(() -> workspace.add(List.of(loop("TIC1", 41, null).withUnit("bar"))).get(0));
    onFx(() -> open.ties().source().set(mine));
    Path other = folder.resolve("works.plant");
    openPlant(
        new Plant.Member(
            loop("TIC1", 41, null),
            null,
            new Plant.Source(other, ""),
            null,
            null,
            null,
            null,
            List.of()));
    assertThat(fx(() -> open.loop().get().unit())).isEqualTo("bar");
    assertThat(fx(() -> open.ties().source().get())).isEqualTo(mine);
  }

  @Test
  void aStationThatWithholdsWhatItWasKnownByIsAskedAbout() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cascade"))) {
      CpuIdentity before = new CpuIdentity("", "", "", "", "S C-1");
      openPlant(member(loop("Oven", 41, plant.proxy.endpoint()), null, before));
      click("connectCpu");
      click("ok");
      await(() -> !workspace.connections().isEmpty() || screenText().contains("S C-1"));
      assertThat(fx(() -> workspace.connections().size())).isZero();
      click("ok");
      await(() -> !workspace.connections().isEmpty());
    }
  }
}
