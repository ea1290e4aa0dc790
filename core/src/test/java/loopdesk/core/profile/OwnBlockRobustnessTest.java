package loopdesk.core.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import loopdesk.core.block.Bench;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.guided.QuickLoops;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.TunedBlock;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A proposal is put into the type's own block, with unusual scaling, and its Ms is then measured on
 * that block's code: by its answer to sine waves, against an analytic process.
 */
class OwnBlockRobustnessTest {
  private static final double CYCLE = 0.5;
  private static final double LAG = 40;
  private static final double SMALL_LAG = 6;
  private static final double DEAD_TIME = 3;

  static List<Arguments> blocks() {
    return List.of(
        Arguments.of("CONT_C", "LMN_FAC=0.4 LMN_OFF=7", 3),
        Arguments.of("TCONT_CP", "LMN_FAC=2.5 LMN_OFFS=-20 D_F=9 PFAC_SP=0.5", -0.7),
        Arguments.of("PID_CP", "NM_PVLR=-20 NM_PVHR=830 LMN_FAC=0.3 PFDB_SEL=1 DFDB_SEL=1", 12),
        Arguments.of("PID_CP", "SQRT_ON=1 SQRT_HR=7", 0.2),
        Arguments.of("PID_Compact", "CycleTime.Value=0.05 Retain.CtrlParams.PWeighting=0.3", -4),
        Arguments.of("BASIC_PID", "gain=3", 1.5),
        Arguments.of("PID_ES", "LMNR_ON=1 NM_PVHR=700 MTR_TM=2s", 5),
        Arguments.of("PID_ES", "NM_PVLR=60 MTR_TM=2s", 0.5),
        Arguments.of("CONT_S", "MTR_TM=2s DEADB_W=0", 3),
        Arguments.of("TCONT_S", "MTR_TM=2 PFAC_SP=0.4", -2),
        Arguments.of("SIM_PID_C", "NORM_FAC=2.5", 2),
        Arguments.of("SIM_PID_S", "NORM_FAC=0.4 MTR_TM=2s", 2));
  }

  @Test
  void noSimulatedPidIsLeftOut() {
    assertThat(blocks())
        .map(each -> each.get()[0])
        .containsAll(
            QuickLoops.types().stream()
                .filter(type -> ControllerProfile.of(type).pid().isPresent())
                .map(BlockType::name)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void theProposalHasTheMsThatWasAskedFor(String type, String values, double gain) {
    boolean step = TunedBlock.of(Catalog.type(type).create()).isStepController();
    // A motor's pulses are linear only if they are fine.
    double cycle = step ? 0.004 : CYCLE;
    Instance db = new Bench(Catalog.type(type), values.split(" ")).db;
    ControllerProfile profile = ControllerProfile.of(db.type());
    profile
        .actuator()
        .motor()
        .ifPresent(
            motor -> motor.shortest().forEach(time -> db.set(time, Algorithm.time(time, cycle))));
    TunedBlock block = TunedBlock.of(db).withCycle(cycle);
    Pid pid =
        Designer.design(ProcessModel.of(gain, LAG, SMALL_LAG, DEAD_TIME), block.goal().withMs(1.6))
            .pid();
    Instance tuned = block.with(block.values(pid)).controller();
    double ms =
        DoubleStream.of(80, 60, 48, 40, 32, 26, 22, 18, 15, 12)
            .map(period -> sensitivity(tuned, gain, Math.abs(pid.gain()), cycle, period))
            .max()
            .orElseThrow();
    assertThat(ms).isCloseTo(1.6, within(0.05));
  }

  private static double sensitivity(
      Instance db, double processGain, double gain, double cycle, double period) {
    ControllerProfile profile = ControllerProfile.of(db.type());
    Scales scales = profile.scales(db);
    double rest = (scales.low() + scales.high()) / 2;
    double swing = (scales.high() - scales.low()) / 20 / gain;
    DoubleBinaryOperator block =
        profile
            .pid()
            .orElseThrow()
            .rehearsal()
            .start(db, new Rehearsal.Rest(rest, rest, (int) Math.round(1000 * cycle)));
    double omega = 2 * Math.PI / period;
    int calls = (int) Math.round(period / cycle);
    Complex sum = Complex.ZERO;
    for (int k = 0; k < 2 * calls; k++) {
      double output = block.applyAsDouble(rest, rest - swing * Math.sin(omega * k * cycle));
      if (k >= calls) {
        sum =
            sum.add(
                new Complex(Math.sin(omega * k * cycle), Math.cos(omega * k * cycle))
                    .multiply(2 * output / calls / swing));
      }
    }
    Complex process =
        new Complex(0, -omega * (DEAD_TIME + cycle / 2))
            .exp()
            .multiply(processGain)
            .divide(new Complex(1, omega * LAG).multiply(new Complex(1, omega * SMALL_LAG)));
    return 1 / sum.multiply(process).add(1).norm();
  }
}
