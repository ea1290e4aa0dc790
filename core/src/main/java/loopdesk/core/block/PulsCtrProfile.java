package loopdesk.core.block;

import static loopdesk.core.block.PulsCtr.CONTROLLER;
import static loopdesk.core.block.PulsCtr.CYCLE;
import static loopdesk.core.block.PulsCtr.PULSES;
import static loopdesk.core.block.PulsCtr.PV_PER;
import static loopdesk.core.block.PulsCtr.QPOS_P;
import static loopdesk.core.block.PulsCtr.RED_FAC;
import static loopdesk.core.block.PulsCtr.SP_INT;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.ProcessInput;

/** PULS_CTR as the rest of Loopdesk sees it. It is tuned through its CONT_C. */
final class PulsCtrProfile {
  private PulsCtrProfile() {}

  static ControllerProfile describe() {
    Set<Variable> passedOn =
        Stream.concat(
                Stream.of(ContC.COM_RST, ContC.CYCLE, ContC.SP_INT, ContC.PV_PER)
                    .map(CONTROLLER::member),
                Stream.of(PulseGen.INV, PulseGen.PER_TM, PulseGen.COM_RST, PulseGen.CYCLE)
                    .map(PULSES::member))
            .collect(Collectors.toSet());
    Variable output = CONTROLLER.member(ContC.LMN);
    return new ControllerProfile(
        SP_INT,
        CONTROLLER.member(ContC.PV),
        output,
        ContC.TYPE.operation().within(CONTROLLER),
        new ProcessInput(
            Optional.empty(),
            Optional.of(
                new ProcessInput.Analog(
                    PV_PER,
                    CONTROLLER.member(ContC.PVPER_ON),
                    CONTROLLER.member(ContC.PV_FAC),
                    CONTROLLER.member(ContC.PV_OFF)))),
        new Actuator.Relays(QPOS_P, any -> Optional.empty()),
        Optional.empty(),
        Commands.NONE,
        (before, now) -> passedOn,
        now -> ControllerProfile.of(ContC.TYPE).leavesManualSmoothly().test(now.part(CONTROLLER)),
        now -> now.seconds(CYCLE) * Math.max(1, now.get(RED_FAC)),
        Optional.of(now -> now.get(output)));
  }
}
