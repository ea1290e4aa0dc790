package loopdesk.core.selftuner;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Block;
import loopdesk.core.block.PulseGen;
import loopdesk.core.block.SimPidC;
import loopdesk.core.block.SimPidS;
import loopdesk.core.block.Wiring;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Part;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.ProcessInput;
import org.jspecify.annotations.Nullable;

/**
 * TUN_CON_C, TUN_CON_P and TUN_CON_S: a tuner and the simulator's controller, wired together in one
 * multi-instance.
 */
final class TunCon implements Block {
  static final BlockType CONTINUOUS = declare("TUN_CON_C", Coupling.CONTINUOUS, false);
  static final BlockType PULSED = declare("TUN_CON_P", Coupling.CONTINUOUS, true);
  static final BlockType STEP = declare("TUN_CON_S", Coupling.STEP, false);

  private final Instance db;
  private final Coupling coupling;
  private final Instance tunerDb;
  private final Instance controllerDb;
  private final Block tuner;
  private final Block controller;
  private final Variable input;
  private final Variable restart;
  private final Variable controllerInput;

  private final Wiring cycleToTuner;
  private final @Nullable Pulses pulses;
  private double sum;
  private int calls;
  private boolean started;

  TunCon(Instance db) {
    this.db = db;
    boolean step = db.type().equals(STEP);
    coupling = step ? Coupling.STEP : Coupling.CONTINUOUS;
    tunerDb = db.part(db.type().parts().get(0));
    controllerDb = db.part(db.type().parts().get(1));
    tuner = step ? new TunEs(tunerDb) : new TunEc(tunerDb);
    controller = step ? new SimPidS(controllerDb) : new SimPidC(controllerDb);
    input = db.type().variable("PV_IN");
    restart = db.type().variable("COM_RST");
    controllerInput = controllerDb.type().variable("PV_IN");

    cycleToTuner = Wiring.of(db.type(), tunerDb.type(), "CYCLE");
    pulses = db.type().equals(PULSED) ? new Pulses() : null;
  }

  private static BlockType declare(String name, Coupling coupling, boolean pulsed) {
    Declaration d = new Declaration(name, "selftuner");
    d.real("PV_IN", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).group("frame").in();
    boolean step = coupling.equals(Coupling.STEP);
    Variable cycle = d.time("CYCLE", pulsed ? 1000 : step ? 20 : 100).min(1).group("frame").in();
    d.role(Role.CYCLE, cycle);
    if (pulsed) {
      Variable pulseCycle = d.time("CYCLE_P", 20).min(1).role(Role.CYCLE).group("frame").in();
      d.atLeast(cycle, 20, pulseCycle);
      d.bool("QPOS_P", false).group("frame").out();
      d.bool("QNEG_P", false).group("frame").out();
    }
    d.bool("COM_RST", false).group("frame").inOut();
    // The offsets of the tuner are those of the manual's variable tables.
    Part tuner = d.skipTo(step ? 30 : 26).part("tuner", coupling.tuner());
    Part controller = d.part("controller", coupling.controller());
    if (pulsed) {
      d.part("pulsegen", PulseGen.TYPE);
    }
    return d.check(TunCon::inspect)
        .describedBy(type -> describe(type, coupling, tuner, controller))
        .groups("operation", "test", "status", "active", "response", "model", "sets")
        .build();
  }

  private static ControllerProfile describe(
      BlockType type, Coupling coupling, Part tuner, Part controller) {
    ControllerProfile inner = ControllerProfile.of(controller.type());
    Set<Variable> wired = new HashSet<>();
    coupling.toController().to().forEach(variable -> wired.add(controller.member(variable)));
    coupling.toTuner().to().forEach(variable -> wired.add(tuner.member(variable)));
    Stream.of("tuner.CYCLE", "pulsegen.PER_TM", "pulsegen.CYCLE", "pulsegen.RATIOFAC")
        .forEach(name -> type.find(name).ifPresent(wired::add));
    Actuator actuator =
        type.find("QPOS_P")
            .<Actuator>map(
                heating ->
                    new Actuator.Relays(
                        heating,
                        now ->
                            type.find("QNEG_P").filter(any -> now.get("pulsegen.STEP3_ON") != 0)))
            .or(() -> inner.actuator().motor().map(motor -> motor.within(controller)))
            .orElse(inner.actuator());
    return new Tuner(type, "tuner.")
        .profile()
        .profile(
            controller.member(inner.output()),
            ProcessInput.direct(type.variable("PV_IN")),
            actuator,
            wired,
            type.variable("CYCLE"));
  }

  private static void inspect(Instance db, Consumer<Finding> report) {
    Variable changeover = db.type().variable("tuner.STRUC_ON");
    if (db.bool(changeover) && db.get("controller.PFDB_SEL") + db.get("controller.DFDB_SEL") > 0) {
      report.accept(Finding.error(changeover, Texts.of("selftuner").get("finding.structure")));
    }
  }

  /** The loop comes up in manual, and the tuner keeps what it knows. */
  @Override
  public void warmRestart() {
    tunerDb.type().operation().switches().forEach(each -> tunerDb.setBool(each.bit(), true));
    tunerDb.type().operation().signals().forEach(signal -> tunerDb.setBool(signal, false));
  }

  @Override
  public void call() {
    if (db.bool(restart)) {
      warmRestart();
    }
    sum += db.real(input);
    calls++;
    // With pulses, the mean over their period has none of their ripple.
    if (pulses == null || !started || calls >= pulses.period()) {
      controllerDb.setReal(controllerInput, sum / calls);
      sum = 0;
      calls = 0;
      started = true;
      cycleToTuner.copy(db, tunerDb);
      coupling.toTuner().copy(controllerDb, tunerDb);
      tuner.call();
      coupling.toController().copy(tunerDb, controllerDb);
      controller.call();
    }
    if (pulses != null) {
      pulses.call();
    }
  }

  /** The pulse generator, which is called many times for each call of the controller. */
  private final class Pulses {
    private final Instance own = db.part(db.type().parts().get(2));
    private final PulseGen generator = new PulseGen(own);
    private final Wiring in =
        Wiring.of(
            db.type(), PulseGen.TYPE, "CYCLE>PER_TM", "CYCLE_P>CYCLE", "tuner.RATIOFAC>RATIOFAC");
    private final Wiring out = Wiring.of(PulseGen.TYPE, db.type(), "QPOS_P", "QNEG_P");

    int period() {
      return PulseGen.periodCalls(own);
    }

    /**
     * A RATIOFAC above 1 shortens the heating pulses. That is made good, so that heating keeps the
     * gain it was tuned with.
     */
    void call() {
      in.copy(db, own);
      own.setReal(
          PulseGen.INV, controllerDb.real(SimPidC.LMN) * Math.max(1, tunerDb.real(TunEc.RATIOFAC)));
      generator.call();
      out.copy(own, db);
    }
  }
}
