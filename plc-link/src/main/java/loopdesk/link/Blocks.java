package loopdesk.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;

/** Asks a CPU about its DBs. All of it only reads. */
final class Blocks {
  private static final int LARGEST_IMAGE = 1 << 18;

  private Blocks() {}

  static List<Integer> numbers(Wire wire) throws IOException {
    List<Integer> numbers = new ArrayList<>();
    try {
      Unpacker in =
          new Unpacker(
              wire.ask(
                  UserData.BLOCKS, UserData.LIST_BLOCKS, new Packer().u16(UserData.DB).toBytes()));
      for (; in.remaining() >= 4; in.skip(2)) {
        numbers.add(in.u16());
      }
    } catch (PlcException e) {
      if (e.fault() != Fault.NO_SUCH_DB) {
        throw e;
      }
    }
    return numbers.stream().filter(number -> number > 0).distinct().sorted().toList();
  }

  static BlockImage info(Wire wire, int db) throws IOException {
    return BlockImage.fromInfo(wire.ask(UserData.BLOCKS, UserData.BLOCK_INFO, fileName(db)));
  }

  /** Empty if it was asked to give way. However it ends, the upload is not left open. */
  static Optional<BlockImage> upload(Wire wire, int db, BooleanSupplier giveWay)
      throws IOException {
    byte[] start =
        new Packer().u8(Telegram.START_UPLOAD).text("", 7).u8(9, '_').bytes(fileName(db)).toBytes();
    int id =
        new Unpacker(wire.job(Telegram.job(start, Telegram.NOTHING)).parameters()).skip(4).u32();
    Packer image = new Packer();
    boolean more = true;
    try {
      while (more && !giveWay.getAsBoolean()) {
        Telegram part = wire.job(step(Telegram.UPLOAD, id));
        more = (new Unpacker(part.parameters()).skip(1).u8() & 1) != 0;
        Unpacker in = new Unpacker(part.data());
        int length = in.u16();
        image.bytes(in.skip(2).bytes(length));
        Unpacker.require(image.size() <= LARGEST_IMAGE && (length > 0 || !more));
      }
    } catch (PlcException broken) {
      end(wire, id);
      throw broken;
    }
    end(wire, id);
    return more ? Optional.empty() : Optional.of(BlockImage.fromUpload(image.toBytes()));
  }

  private static void end(Wire wire, int id) throws IOException {
    try {
      Wire.againIfBusy(() -> wire.job(step(Telegram.END_UPLOAD, id)));
    } catch (PlcException alreadyEnded) {
      // A CPU that broke the upload off no longer knows it.
    }
  }

  private static Telegram step(int function, int id) {
    return Telegram.job(new Packer().u8(function, 0, 0, 0).u32(id).toBytes(), Telegram.NOTHING);
  }

  private static byte[] fileName(int db) {
    return String.format(Locale.ROOT, "0A%05dA", db).getBytes(US_ASCII);
  }

  /** The number in such a file name, or -1 if it names no DB. */
  static int numberIn(String fileName) {
    return fileName.matches("0A[0-9]{5}.") ? Integer.parseInt(fileName.substring(2, 7)) : -1;
  }
}
