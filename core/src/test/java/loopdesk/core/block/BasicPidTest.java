package loopdesk.core.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import org.junit.jupiter.api.Test;

class BasicPidTest {
  private static Bench running(String... values) {
    return new Bench(BasicPid.TYPE, "PV=13824", "OUT=6912", "mode_req=1").set(values).call(1);
  }

  @Test
  void everyValueIsThatOfTheListing() throws IOException {
    Listing listing = new Listing(Files.readString(Shared.file("manuals/simple-pid-fb101.txt")));
    SplittableRandom random = new SplittableRandom(101);
    Bench ours = new Bench(BasicPid.TYPE);
    for (int i = 0; i < 5000; i++) {
      if (i % 25 == 0) {
        ours.set(
            "gain=" + random.nextInt(-1, 4) * 0.7,
            "rate=" + random.nextInt(3) * 170,
            "reset=" + random.nextInt(4) * 1300,
            "mode_req=" + Math.min(1, random.nextInt(4)));
      }
      ours.set("PV=" + random.nextInt(-2000, 30_000), "SP=" + random.nextInt(-2000, 30_000));
      Instance theirs = ours.db.copy();
      listing.call(theirs);
      assertThat(Change.between(theirs, ours.call(1).db, variable -> true))
          .as("call %d", i)
          .isEmpty();
    }
  }

  @Test
  void manualLeavesTheOutputAlone() {
    assertThat(new Bench(BasicPid.TYPE, "OUT=1234", "SP=20000").call(5).get("OUT")).isEqualTo(1234);
  }

  @Test
  void theTransferIsBumpless() {
    Bench pid = running("SP=100", "rate=5000");
    assertThat(Stream.of("SP", "OUT", "bias", "mode").map(pid::get))
        .containsExactly(13824.0, 6912.0, 0.25, 1.0);
  }

  @Test
  void theThreeTermsAddUp() {
    // Error 1/8 after PV fell by 1/8: P = 2/8, I = 1/4 + 2 · (1/4) · 1/8, D = 2 · (1/2) · 1/8.
    assertThat(
            running("gain=2", "sample=500", "reset=2000", "rate=250")
                .set("PV=10368")
                .call(1)
                .get("OUT"))
        .isEqualTo(27648 * (0.25 + 0.3125 + 0.125));
  }

  @Test
  void aGainOfZeroLeavesIntegralControl() {
    assertThat(running("gain=0", "reset=400").set("SP=27648").call(1).get("OUT"))
        .isEqualTo(27648 * (0.25 + 0.125));
  }

  @Test
  void theBiasIsClampedAtBothLimits() {
    Bench pid = running("reset=400").set("SP=27648").call(100);
    assertThat(List.of(pid.get("OUT"), pid.get("bias"))).containsExactly(27648.0, 0.5);
    assertThat(List.of(pid.set("SP=6912").call(100).get("OUT"), pid.get("bias")))
        .containsExactly(0.0, 0.25);
  }
}
