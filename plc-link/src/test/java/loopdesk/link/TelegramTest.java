package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import loopdesk.core.Shared;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Span;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.step7.CompiledInterface;
import loopdesk.core.step7.Recogniser;
import org.junit.jupiter.api.Test;

class TelegramTest {
  private static List<byte[]> realFrames() throws IOException {
    return new ObjectMapper()
            .readTree(Shared.file("samples/step7/s7_300_frames.json").toFile())
            .findValuesAsText("tpkt_hex")
            .stream()
            .map(hex -> HexFormat.of().parseHex(hex.substring(14)))
            .toList();
  }

  @Test
  void everyFrameOfARealCpuDecodesAndEncodesBack() throws IOException {
    for (byte[] frame : realFrames()) {
      assertThat(Telegram.decode(frame).encode()).isEqualTo(frame);
    }
  }

  @Test
  void ourRequestsAreThoseThatARealCpuGot() throws IOException {
    List<byte[]> frames = realFrames();
    assertThat(
            UserData.request(
                    UserData.BLOCKS, UserData.LIST_BLOCKS, "0A".getBytes(StandardCharsets.US_ASCII))
                .withReference(0x3000)
                .encode())
        .isEqualTo(frames.get(2));
    UserData firstPart = UserData.decode(Telegram.decode(frames.get(5)));
    assertThat(firstPart.more()).isTrue();
    assertThat(firstPart.next().withReference(0x3300).encode()).isEqualTo(frames.get(6));
    assertThat(UserData.decode(Telegram.decode(frames.get(21))).error())
        .isEqualTo(Telegram.ERROR_NO_BLOCK);
  }

  @Test
  void realBlockInfoNamesAPidCp() throws IOException {
    BlockImage info =
        BlockImage.fromInfo(UserData.decode(Telegram.decode(realFrames().get(11))).payload());
    assertThat(info)
        .extracting(BlockImage::number, BlockImage::length, BlockImage::name)
        .containsExactly(2, 474, "PID_CP");
    assertThat(
            Recogniser.byInfo(
                2, info.stamp(), info.length(), span -> Optional.of(new byte[span.length()])))
        .extracting(found -> found.type().name())
        .containsExactly("PID_CP");
  }

  @Test
  void aRealUploadsInterfaceExplainsItsLength() throws IOException {
    BlockImage image =
        BlockImage.fromUpload(
            Files.readAllBytes(Shared.file("samples/step7/uploaded_multi_instance_db.bin")));
    CompiledInterface declared = CompiledInterface.parse(image.compiledInterface());
    assertThat(declared.length()).isEqualTo(image.data().length).isPositive();
    assertThat(
            Recogniser.byInterface(
                image.number(), declared, span -> Optional.of(new byte[span.length()])))
        .isEmpty();
  }

  @Test
  void theServerAnswersAMissingBlockAsARealCpuDoes() throws IOException {
    List<byte[]> frames = realFrames();
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"));
        Socket socket = new Socket(FaultProxy.LOOPBACK, plant.server.endpoint().port())) {
      UserData ours =
          UserData.decode(
              new ServedClient(new IsoStream(socket), plant.cpu, S7Server.Options.USUAL)
                  .answer(Telegram.decode(frames.get(20))));
      assertThat(ours)
          .usingRecursiveComparison()
          .ignoringFields("sequence")
          .isEqualTo(UserData.decode(Telegram.decode(frames.get(21))));
    }
  }

  @Test
  void mutatedTelegramsAreAnsweredOrRefusedAndNeverCrash() throws IOException {
    Random random = new Random(6);
    List<Telegram> seeds =
        List.of(
            Items.read(List.of(Span.inDb(41, 0, 126), Span.inDb(100, 3, 5))),
            Items.write(new Location(41, 0).address(ContC.GAIN), 2),
            Telegram.job(Telegram.setup(480), Telegram.NOTHING),
            UserData.request(
                UserData.BLOCKS,
                UserData.BLOCK_INFO,
                "0A00041A".getBytes(StandardCharsets.US_ASCII)),
            UserData.request(UserData.CPU, UserData.STATUS_LIST, new byte[] {0, 0x11, 0, 0}),
            Telegram.job(
                "\u001d\0\0\0\0\0\0\0\t_0A00041A".getBytes(StandardCharsets.US_ASCII),
                Telegram.NOTHING));
    int answered = 0;
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"));
        Socket socket = new Socket(FaultProxy.LOOPBACK, plant.server.endpoint().port())) {
      ServedClient client =
          new ServedClient(new IsoStream(socket), plant.cpu, S7Server.Options.USUAL);
      for (int i = 0; i < 30_000; i++) {
        byte[] bytes = seeds.get(i % seeds.size()).encode();
        random
            .ints(1 + random.nextInt(3), 0, bytes.length)
            .forEach(at -> bytes[at] = (byte) random.nextInt(256));
        try {
          assertThat(
                  client
                      .answer(
                          Telegram.decode(
                              i % 9 == 0
                                  ? Arrays.copyOf(bytes, random.nextInt(bytes.length))
                                  : bytes))
                      .encode()
                      .length)
              .isLessThanOrEqualTo(480);
          answered++;
        } catch (ProtocolException refused) {
          // The session would end here.
        }
      }
    }
    assertThat(answered).isBetween(3000, 27_000);
  }
}
