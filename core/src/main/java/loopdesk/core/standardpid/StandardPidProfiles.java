package loopdesk.core.standardpid;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.SignalPath;
import loopdesk.core.db.SignalPath.Element;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.IdealAlgorithm;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/**
 * PID_CP and PID_ES as the rest of Loopdesk sees them. Both turn the error into per cent of the
 * process variable's range before the gain acts on it.
 */
final class StandardPidProfiles {
  private final Common of;

  StandardPidProfiles(BlockType type) {
    of = new Common(type);
  }

  ControllerProfile continuous() {
    return profile(
        Operation.of(
            List.of(
                Operation.Switch.to(Mode.MANUAL, of.manual),
                Operation.Switch.to(Mode.OVERRIDDEN, PidCp.CAS_ON),
                Operation.Switch.to(Mode.OVERRIDDEN, of.operated)),
            Optional.of(
                Operation.ManualValue.before(
                    of.manualValue, of.output, PidCp.LMN_FAC, PidCp.LMN_OFF, false)),
            List.of()),
        new Actuator.Continuous(),
        now -> Scales.Linear.of(now, PidCp.LMN_FAC, PidCp.LMN_OFF),
        now -> now.bool(PidCp.SMOO_CHG),
        PidCpBlock::rehearse);
  }

  ControllerProfile step() {
    return profile(
        Operation.of(
            List.of(
                Operation.Switch.to(Mode.MANUAL, of.manual).onlyWith(PidEs.LMNR_ON),
                Operation.Switch.to(Mode.SIGNALS, PidEs.LMNS_ON),
                // What it does without feedback is not published, so that counts as manual too.
                Operation.Switch.to(Mode.MANUAL, of.manual),
                Operation.Switch.to(Mode.OVERRIDDEN, of.operated),
                Operation.Switch.to(Mode.OVERRIDDEN, PidEs.LMNSOPON)),
            Optional.of(Operation.ManualValue.like(of.manualValue, of.output)),
            List.of(PidEs.LMNUP, PidEs.LMNDN)),
        new Actuator.MotorValve(
                PidEs.QLMNUP,
                PidEs.QLMNDN,
                Optional.of(PidEs.LMNR_HS),
                Optional.of(PidEs.LMNR_LS),
                PidEs.MTR_TM,
                List.of(PidEs.PULSE_TM, PidEs.BREAK_TM),
                Optional.of(PidEs.LMNR_IN),
                Optional.empty())
            .measuring(PidEs.LMNR_ON, PidEsBlock::measuredPosition),
        any -> Scales.Linear.SAME,
        any -> false,
        PidEsBlock::rehearse);
  }

  private ControllerProfile profile(
      Operation operation,
      Actuator actuator,
      Function<Instance, Scales.Linear> output,
      Predicate<Instance> smooth,
      BiFunction<Instance, Rehearsal.Rest, DoubleBinaryOperator> rehearse) {
    ProcessInput.Analog analog =
        ProcessInput.Analog.between(
            of.word,
            of.analog,
            List.of(of.inputLow, of.inputHigh),
            100,
            List.of(of.valueLow, of.valueHigh));
    return new ControllerProfile(
        of.internalSetpoint,
        of.value,
        of.output,
        operation,
        ProcessInput.either(of.direct, analog),
        actuator,
        Optional.of(
            new PidProfile(
                IdealAlgorithm.of(of.gain, of.ti, of.td, of.lag, of.withP, of.withI, of.withD)
                    .normalisedBy(of::normalisation),
                now ->
                    Scales.inPerCent(
                        output.apply(now),
                        now.get(of.low),
                        now.get(of.high),
                        analog.read().apply(now)),
                now -> now.get(of.withDeadBand) * now.get(of.deadBand),
                Weighting.unless(of.pOnValue, of.dOnValue),
                Rehearsal.ownCode(rehearse))),
        Commands.NONE,
        OwnWrites.NONE,
        smooth.and(now -> now.bool(of.withI) && !now.bool(of.preset)),
        now -> now.seconds(of.cycle),
        Optional.empty());
  }

  /** For a rehearsal. Without I action, the feedforward holds the operating point. */
  static void setManual(Instance db, Common of, boolean manual) {
    db.setBool(of.manual, manual);
    db.setBool(of.withForward, !db.bool(of.withI));
    db.setReal(of.forward, db.real(of.manualValue) - db.real(of.p));
  }

  SignalPath continuousPath() {
    return path(
        List.of(
            Element.of("manual", of.manual, of.manualValue)
                .when(of.manual)
                .limitingAt(of.manual, PidCp.CAS_ON, of.operated),
            Element.of("rateLimit", PidCp.LMN_URLM, PidCp.LMN_DRLM).when(PidCp.LMNRC_ON),
            limit(),
            Element.of("scale", PidCp.LMN_FAC, PidCp.LMN_OFF)),
        List.of(of.output, PidCp.LMN_PER));
  }

  SignalPath stepPath() {
    return path(
        List.of(
            Element.of("manual", of.manual, PidEs.LMNS_ON).limitingAt(of.manual, PidEs.LMNS_ON),
            limit().when(PidEs.LMNR_ON),
            Element.of("threeStep", PidEs.LMNR_IN, PidEs.MTR_TM)
                .limitingAt(PidEs.LMNR_HS, PidEs.LMNR_LS),
            Element.of("pulseFormer", PidEs.PULSE_TM, PidEs.BREAK_TM)),
        List.of(PidEs.QLMNUP, PidEs.QLMNDN));
  }

  private Element limit() {
    return Element.of("limit", of.high, of.low).limitingAt(of.atHigh, of.atLow);
  }

  private SignalPath path(List<Element> output, List<Variable> results) {
    return new SignalPath(
        List.of(
            Element.of("limit", of.setpointHigh, of.setpointLow)
                .limitingAt(of.setpointAtHigh, of.setpointAtLow)),
        List.of(
            Element.of("scale", of.valueHigh, of.valueLow).when(of.analog),
            Element.of("filter", of.filterTime).when(of.filtered)),
        List.of(Element.of("deadBand", of.deadBand).when(of.withDeadBand).giving(of.error)),
        List.of(
            Element.of("gain", of.gain, of.pOnValue).when(of.withP).giving(of.p),
            Element.of("integral", of.ti, of.preset)
                .when(of.withI)
                .limitingAt(of.preset, of.holdUp, of.holdDown)
                .giving(of.i),
            Element.of("derivative", of.td, of.lag, of.dOnValue).when(of.withD).giving(of.d)),
        output,
        Optional.empty(),
        results);
  }
}
