package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Verdict;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import org.junit.jupiter.api.Test;

/**
 * A setpoint test of a process with a gain of 1.5, a lag of 1 s and a dead time of 0.3 s, from a
 * computer whose requests take simulated time.
 */
class MissedReadingsTest {
  /** {@code millis} pass before each request reaches the CPU. */
  private static Optional<Identification> tested(LongSupplier millis) {
    SimulatedCpu cpu =
        new Rig(
                "cont_c",
                "process.TM_LAG1=1s",
                "process.TM_LAG2=0ms",
                "process.TM_LAG3=0ms",
                "process.DEAD_TM=300ms",
                "controller.GAIN=0.5",
                "controller.TI=1s")
            .cpu;
    UnrulyCpu link = new UnrulyCpu(cpu);
    List<Runnable> tasks = new ArrayList<>();
    InvocationHandler slow =
        (self, method, arguments) -> {
          if (method.getName().equals("at")) {
            return self;
          }
          if (method.getName().equals("every")) {
            tasks.add((Runnable) arguments[1]);
            return (Plc.Subscription) () -> {};
          }
          if (method.getName().matches("read|write|mode|station|dbVersion")) {
            cpu.advance(Duration.ofMillis(millis.getAsLong()));
          }
          return method.invoke(link, arguments);
        };
    LoopPort port =
        QuickLoops.port(
            (Plc)
                Proxy.newProxyInstance(
                    Plc.class.getClassLoader(), new Class<?>[] {Plc.class}, slow),
            cpu);
    StepTest test =
        new StepTest(
            port.read(), Excitation.SETPOINT, 8, new Limits(20, 90, Duration.ofSeconds(40)));
    TestRun run =
        TestRun.start(
            port, new PlanWriter(Journal.NONE, RestorePoints.NONE), test, link.wall(), any -> {});
    long period = test.period().toNanos();
    while (!run.result().isDone()) {
      cpu.advance(Duration.ofNanos(period - cpu.nanos() % period));
      tasks.forEach(Runnable::run);
    }
    assertThat(cpu.get("controller.SP_INT")).isEqualTo(50);
    return test.fit().filter(any -> run.result().join().ending().cause() == Ending.Cause.DONE);
  }

  private static void assertRight(Identification fit) {
    assertThat(fit.model().gain()).isCloseTo(1.5, withinPercentage(5));
    assertThat(fit.model().deadTime() + fit.model().lag2()).isCloseTo(0.3, within(0.1));
  }

  @Test
  void theUsualDelayOfAnS7300GivesNoCauseForDoubt() {
    Identification fit = tested(() -> 28).orElseThrow();
    assertThat(fit.verdict()).as("%s", fit.warnings()).isEqualTo(Verdict.GOOD);
    assertRight(fit);
  }

  @Test
  void onAComputerThatStallsTheModelIsRightOrTheStallsAreNamed() {
    List<Verdict> verdicts = new ArrayList<>();
    for (int seed = 0; seed < Integer.getInteger("seeds", 16); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Optional<Identification> found =
          tested(() -> random.nextLong(random.nextInt(25) == 0 ? 1500 : 3));
      found.map(Identification::verdict).ifPresent(verdicts::add);
      found.filter(fit -> fit.verdict() == Verdict.GOOD).ifPresent(MissedReadingsTest::assertRight);
      if (found.filter(fit -> Math.abs(fit.model().gain() / 1.5 - 1) > 0.1).isPresent()) {
        assertThat(found.get().summary()).as("Seed %d", seed).contains("Close other programs");
      }
    }
    assertThat(verdicts).contains(Verdict.GOOD, Verdict.DOUBTFUL);
  }
}
