package loopdesk.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** Has a proxy play what has been reported of real CPUs. */
public record Quirks(FaultProxy proxy) {
  /** Gives this order number as the module's. */
  public Quirks poseAs(String orderCode) {
    byte[] list = new Packer().u16(0x11, 0, 28, 1, 1).text(orderCode, 26).toBytes();
    proxy.standIn(
        request ->
            asks(request, UserData.CPU, UserData.STATUS_LIST)
                    && new Unpacker(UserData.decode(request).payload()).u16() == 0x11
                ? reply(request, 0, list)
                : null);
    return this;
  }

  /** No block list, block info or upload. */
  public Quirks beAnS71500() {
    proxy.standIn(
        request ->
            asks(request, UserData.BLOCKS, UserData.LIST_BLOCKS)
                    || asks(request, UserData.BLOCKS, UserData.BLOCK_INFO)
                ? reply(request, Telegram.ERROR_NOT_OFFERED, Telegram.NOTHING)
                : request.function() == Telegram.START_UPLOAD
                    ? request.refusal(Telegram.ERROR_NOT_OFFERED)
                    : null);
    return poseAs("6ES7 516-3AN01-0AB0");
  }

  /** Refuses the block info of a DB, so many times. */
  public Quirks refuseInfo(int db, int code, int times) {
    AtomicInteger left = new AtomicInteger(times);
    proxy.standIn(
        request ->
            asks(request, UserData.BLOCKS, UserData.BLOCK_INFO)
                    && Blocks.numberIn(new String(UserData.decode(request).payload(), US_ASCII))
                        == db
                    && left.getAndDecrement() > 0
                ? reply(request, code, Telegram.NOTHING)
                : null);
    return this;
  }

  /** Refuses each read of more than {@code bytes} of a DB, with an item's return code. */
  public Quirks refuseReads(int db, int bytes, int code) {
    proxy.standIn(
        request ->
            reads(request, db, bytes)
                ? request.answer(
                    Arrays.copyOf(request.parameters(), 2),
                    Items.encodeValues(
                        Items.decodeItems(request.parameters()).stream()
                            .map(item -> Items.Value.refused(code))
                            .toList()))
                : null);
    return this;
  }

  /** Closes the connection when more than a byte of a DB is read. */
  public Quirks dropOnRead(int db) {
    proxy.standIn(
        request -> {
          if (reads(request, db, 1)) {
            throw new EOFException();
          }
          return null;
        });
    return this;
  }

  /** Answers so many connect requests with a disconnect request. */
  public Quirks turnAway(int times) {
    for (int i = 0; i < times; i++) {
      proxy.spoilConfirm(
          (confirm, client) ->
              new IsoStream(client)
                  .sendPacket(new Packer().u8(6, IsoStream.DISCONNECT, 0, 1, 0, 0, 0).toBytes()));
    }
    return this;
  }

  private static boolean reads(Telegram request, int db, int moreThan) throws ProtocolException {
    return request.function() == Telegram.READ
        && Items.decodeItems(request.parameters()).stream()
            .anyMatch(item -> item.span().db() == db && item.span().length() > moreThan);
  }

  private static boolean asks(Telegram request, int group, int function) {
    return request.kind() == Telegram.USER_DATA
        && request.parameters().length == 8
        && request.parameters()[5] == (0x40 | group)
        && request.parameters()[6] == function;
  }

  private static Telegram reply(Telegram request, int error, byte[] payload)
      throws ProtocolException {
    UserData asked = UserData.decode(request);
    return new UserData(asked.group(), asked.function(), 1, false, error, payload)
        .answering(request, 0);
  }
}
