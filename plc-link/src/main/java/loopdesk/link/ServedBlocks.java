package loopdesk.link;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import loopdesk.core.db.BlockType;
import loopdesk.core.plc.Span;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.step7.InterfaceCompiler;
import loopdesk.core.step7.Recogniser;

/** The simulator's DBs as blocks: lists, block info and uploads, for one client. */
final class ServedBlocks {
  private static final int UPLOAD_ID = 7;
  private static final int UPLOAD_OVERHEAD = 18;

  private final SimulatedCpu cpu;
  private ByteBuffer uploading = ByteBuffer.allocate(0);

  ServedBlocks(SimulatedCpu cpu) {
    this.cpu = cpu;
  }

  /** Empty if there is no such block. */
  Optional<byte[]> answer(UserData request) throws ProtocolException {
    List<Integer> numbers =
        cpu.scenario().blocks().stream()
            .map(block -> block.location().db())
            .distinct()
            .sorted()
            .toList();
    Unpacker in = new Unpacker(request.payload());
    Packer out = new Packer();
    if (request.function() == UserData.COUNT_BLOCKS) {
      "8ECABDF".chars().forEach(type -> out.u8('0', type).u16(type == 'A' ? numbers.size() : 0));
    } else if (request.function() == UserData.LIST_BLOCKS && in.u16() == UserData.DB) {
      numbers.forEach(number -> out.u16(number, 0x2205));
    } else if (request.function() == UserData.BLOCK_INFO) {
      return image(in.text(8)).map(BlockImage::toInfo);
    }
    return out.size() == 0 ? Optional.empty() : Optional.of(out.toBytes());
  }

  Telegram upload(Telegram request, int pdu) throws ProtocolException {
    if (request.function() == Telegram.START_UPLOAD) {
      Optional<BlockImage> image = image(new Unpacker(request.parameters()).skip(10).text(8));
      if (image.isEmpty()) {
        return request.refusal(Telegram.ERROR_NO_BLOCK);
      }
      uploading = ByteBuffer.wrap(image.get().toUpload());
      Packer head = new Packer().u8(Telegram.START_UPLOAD, 0, 1, 0).u32(UPLOAD_ID).u8(7);
      return request.answer(
          head.text(String.format(Locale.ROOT, "%07d", uploading.remaining()), 7).toBytes(),
          Telegram.NOTHING);
    }
    if (request.function() == Telegram.END_UPLOAD) {
      return request.answer(new byte[] {Telegram.END_UPLOAD}, Telegram.NOTHING);
    }
    byte[] part = new byte[Math.min(uploading.remaining(), pdu - UPLOAD_OVERHEAD)];
    uploading.get(part);
    return request.answer(
        new Packer().u8(Telegram.UPLOAD, uploading.hasRemaining() ? 1 : 0).toBytes(),
        new Packer().u16(part.length, 0x00FB).bytes(part).toBytes());
  }

  private Optional<BlockImage> image(String fileName) {
    int db = Blocks.numberIn(fileName);
    SortedMap<Integer, BlockType> instances = new TreeMap<>();
    cpu.scenario().blocks().stream()
        .filter(block -> block.location().db() == db)
        .forEach(block -> instances.put(block.location().offset(), block.instance().type()));
    if (instances.isEmpty()) {
      return Optional.empty();
    }
    int length = cpu.dbLength(db).orElseThrow();
    byte[] data = cpu.read(List.of(Span.inDb(db, 0, length))).get(0).orThrow();
    BlockType own = instances.size() == 1 ? instances.get(0) : null;
    return Optional.of(
        new BlockImage(
            db,
            BlockImage.timeStamp(cpu.loadedAt(db)),
            own == null ? 0 : Recogniser.stampOf(own),
            length,
            "",
            0,
            data,
            InterfaceCompiler.compile(instances)));
  }
}
