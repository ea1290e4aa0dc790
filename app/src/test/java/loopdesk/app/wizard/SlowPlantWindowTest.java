package loopdesk.app.wizard;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenario;
import loopdesk.link.S7Link;
import loopdesk.link.ServedPlant;

/** The plants here stand still, so a test stays at its step until something ends it. */
abstract class SlowPlantWindowTest extends WizardWindowTest {
  static final Texts TEXT = Texts.of("wizard");

  /** Loops c1, c2, … in DB1, DB2, …, at rest at 50 and too slow to answer within a test. */
  static Scenario loops(int count) {
    List<Scenario.Placed> blocks = new ArrayList<>();
    List<Scenario.Wire> wires = new ArrayList<>();
    for (int db = 1; db <= count; db++) {
      Instance loop = ContC.TYPE.create();
      Map.of(
              "MAN_ON", 0.0, "SP_INT", 50.0, "PV_IN", 50.0, "TI", 2_000.0, "GAIN", 0.001, "CYCLE",
              100.0)
          .forEach(loop::set);
      blocks.add(new Scenario.Placed("c" + db, loop, new Location(db, 0), null));
    }
    return new Scenario(
        "Plant", "", "", Duration.ofMinutes(1), blocks, wires, List.of(), List.of());
  }

  final List<LoopSession> connectAll(ServedPlant plant, int count) {
    plant.cpu.run();
    S7Link link = S7Link.connect(plant.proxy.endpoint(), "");
    return fx(
        () -> {
          List<LoopSession> loops =
              IntStream.rangeClosed(1, count)
                  .mapToObj(db -> Loop.of("Zone " + db, ContC.TYPE.create(), new Location(db, 0)))
                  .map(workspace::unlisted)
                  .toList();
          workspace.connect(link, loops);
          return loops;
        });
  }

  final void test(LoopSession loop, boolean unlock) {
    onFx(() -> workspace.show(loop));
    await(() -> loop.live().get() != null);
    click("wizard");
    startTest(unlock, Map.of("time", "1h"));
  }

  static void awaitStep(ServedPlant plant, int db) {
    ServedPlant.eventually(() -> plant.cpu.get("c" + db + ".SP_INT") != 50);
  }
}
