package loopdesk.core.modular;

import java.util.Optional;
import java.util.function.Consumer;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.StandIn;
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
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/**
 * A MODULAR_PID and its LMNGEN_C as one loop. Each is an instance of its own in the CPU, and the
 * setpoint is in neither, since the program works out the error.
 */
final class ModularLoop {
  private static final Declaration D = new Declaration("MODULAR_LOOP", "blocks");
  private static final Texts TEXT = Texts.of("findings");

  /** The shares of the error and of the setpoint by which a filter or dead band may shift ER. */
  private static final double OF_ERROR = 0.2;

  private static final double OF_SETPOINT = 0.01;

  static final Variable SP =
      D.real("SP", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").in();
  static final Variable PV =
      D.real("PV", 0).unit(Unit.PROCESS).kind(Kind.OUTPUT).group("error").in();
  static final Variable ER_FAC = D.real("ER_FAC", 1).factor().group("error").in();
  static final Part PID = D.part("pid", ModularPid.TYPE);
  static final Part OUT = D.part("out", OutputStage.TYPE);

  static final BlockType TYPE =
      D.role(Role.CYCLE, PID.member(ModularPid.CYCLE))
          .check(ModularLoop::inspect)
          .withoutAddresses()
          .describedBy(type -> profile())
          .build();

  private ModularLoop() {}

  private static ControllerProfile profile() {
    return new ControllerProfile(
        SP,
        PV,
        OUT.member(OutputStage.LMN),
        OutputStage.TYPE.operation().within(OUT),
        ProcessInput.direct(PV),
        new Actuator.Continuous(),
        Optional.of(
            new PidProfile(
                new ModularAlgorithm(PID::member, now -> now.get(ER_FAC), "modular.joined"),
                now ->
                    Scales.inPerCent(
                        Scales.Linear.SAME,
                        now.part(OUT).get(OutputStage.LMN_LLM),
                        now.part(OUT).get(OutputStage.LMN_HLM),
                        Scales.Linear.SAME),
                any -> 0,
                Weighting.unless(PID.member(ModularPid.PFDB_SEL), PID.member(ModularPid.DFDB_SEL)),
                new StandIn())),
        Commands.NONE,
        OwnWrites.NONE,
        // That depends on how the program wires the output stage back to the algorithm.
        any -> false,
        now -> now.part(PID).seconds(ModularPid.CYCLE),
        Optional.empty());
  }

  /** A wrong address, sign or range shows in the error, once there is one. */
  private static void inspect(Instance now, Consumer<Finding> report) {
    double error = now.part(PID).get(ModularPid.ER);
    double expected = now.get(ER_FAC) * (now.get(SP) - now.get(PV));
    double allowed =
        OF_ERROR * Math.abs(expected) + OF_SETPOINT * Math.abs(now.get(ER_FAC) * now.get(SP));
    boolean measured = now.get(SP) != 0 || now.get(PV) != 0;
    if (measured && Math.abs(error - expected) > allowed) {
      report.accept(
          Finding.warning(
              ER_FAC, TEXT.get("modular.error", Numbers.show(error), Numbers.show(expected))));
    }
  }
}
