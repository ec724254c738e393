package dev.tern.internal.hpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tern.internal.text.HeaderBytes;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HpackTest {
  private static final HexFormat HEX = HexFormat.of();

  private final HpackEncoder encoder = new HpackEncoder();
  private final HpackDecoder decoder = new HpackDecoder();

  @Test
  void everyPublicVectorDecodesAndRoundTrips() throws IOException {
    List<Path> stories;
    try (Stream<Path> files = Files.walk(Prerequisites.shared("vectors/hpack"))) {
      stories = files.filter(file -> file.toString().endsWith(".json")).toList();
    }
    int blocks = 0;
    for (Path story : stories) {
      HpackDecoder theirs = new HpackDecoder();
      JsonObject root = JsonParser.parseString(Files.readString(story)).getAsJsonObject();
      for (JsonElement element : root.getAsJsonArray("cases")) {
        JsonObject block = element.getAsJsonObject();
        List<String> fields = new ArrayList<>();
        for (JsonElement field : block.getAsJsonArray("headers")) {
          field
              .getAsJsonObject()
              .asMap()
              .forEach((name, value) -> fields.addAll(List.of(name, value.getAsString())));
        }
        JsonElement tableSize = block.get("header_table_size");
        if (tableSize != null && !tableSize.isJsonNull()) {
          encoder.setTableSizeLimit(tableSize.getAsInt());
        }
        assertThat(decode(theirs, block.get("wire").getAsString()))
            .as("%s", story)
            .isEqualTo(fields);
        assertThat(decode(decoder, encode(fields))).as("%s", story).isEqualTo(fields);
        blocks++;
      }
    }
    assertThat(blocks).isEqualTo(1528);
  }

  @Test
  void encodesTheRequestsOfAppendixC4() {
    String host = "www.example.com";
    assertThat(encode(":method", "GET", ":scheme", "http", ":path", "/", ":authority", host))
        .isEqualTo("828684418cf1e3c2e5f23a6ba0ab90f4ff");
    assertThat(encode(":authority", host, "Cache-Control", "no-cache"))
        .isEqualTo("be5886a8eb10649cbf");
    assertThat(encode(":path", "/index.html", ":authority", host, "cache-control", "no-cache"))
        .isEqualTo("85bfbe");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Authorization", "proxy-authorization", "Cookie", "X-Api-Key"})
  void secretsAreNeverIndexed(String name) {
    String first = encode(name, "hunter2");

    assertThat(first).startsWith("1");
    assertThat(encode(name, "hunter2")).isEqualTo(first);
  }

  @Test
  void tableThatShrankAndGrewAnnouncesBothSizes() {
    encode("a", "b");
    encoder.setTableSizeLimit(0);
    encoder.setTableSizeLimit(1 << 20);

    assertThat(encode("a", "b")).isEqualTo("20" + "3fe11f" + "4001610162");
  }

  @Test
  void anyBytesRoundTripThroughAnyTableSize() throws IOException {
    Random random = new Random(7541);
    List<String> values = new ArrayList<>();
    for (int b = 0; b < 256; b++) {
      // The run of short codes makes Huffman coding the smaller choice.
      values.add("0".repeat(random.nextInt(300)) + HeaderBytes.decode(new byte[] {(byte) b}, 0, 1));
    }
    for (int round = 0; round < 2000; round++) {
      if (random.nextInt(50) == 0) {
        encoder.setTableSizeLimit(random.nextInt(5000));
      }
      List<String> fields =
          List.of("x-" + random.nextInt(9), values.get(round % 256), "é", "ü" + random.nextInt(90));
      assertThat(decode(decoder, encode(fields))).isEqualTo(fields);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "80, index 0",
    "be, index 62",
    "ffffffffff7f, longer than 31 bits",
    "ff80808080808000, longer than 31 bits",
    "ff, ends inside a field",
    "41, ends inside a field",
    "410561, ends inside a string",
    "3fe21f, above the limit",
    "4184ffffffff, end-of-string"
  })
  void malformedBlockIsRefused(String block, String reason) {
    assertThatThrownBy(() -> decode(decoder, block))
        .isInstanceOf(HpackException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"8220, :method, GET", "418100, :authority, 0", "41821fff, :authority, a"})
  void lateSizeUpdateAndOddPaddingAreRead(String block, String name, String value)
      throws HpackException {
    assertThat(decode(decoder, block)).containsExactly(name, value);
  }

  @Test
  void blockThatInflatesPastTheLimitLeavesTheTableInStep() throws IOException {
    byte[] block = HEX.parseHex("4001610162" + "be".repeat(1000) + "4001630164");
    List<String> fields = new ArrayList<>();

    assertThat(decoder.decode(block, 0, block.length, 100, fields)).isFalse();
    assertThat(fields).hasSize(4);
    assertThat(decode(decoder, "bebf")).containsExactly("c", "d", "a", "b");
  }

  @Test
  void randomBytesDecodeOrAreRefused() {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 20_000; round++) {
      byte[] block = new byte[random.nextInt(12)];
      random.nextBytes(block);
      try {
        decode(new HpackDecoder(), HEX.formatHex(block));
      } catch (HpackException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 19_999);
  }

  private String encode(String... fields) {
    return encode(List.of(fields));
  }

  private String encode(List<String> fields) {
    OutputBuffer out = new OutputBuffer();
    encoder.encode(fields, out);
    return HEX.formatHex(out.toByteArray());
  }

  private static List<String> decode(HpackDecoder decoder, String hex) throws HpackException {
    byte[] block = HEX.parseHex(hex);
    List<String> fields = new ArrayList<>();
    assertThat(decoder.decode(block, 0, block.length, 1 << 20, fields)).isTrue();
    return fields;
  }
}
