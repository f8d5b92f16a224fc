package dev.widetrail.framework.internal.c;

import static dev.widetrail.framework.internal.export.Sources.fill;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.export.Sample;
import dev.widetrail.framework.internal.export.Sources;
import java.util.List;

/** The file {@code test.c}. */
public final class CheckSource {
  private static final String PROGRAM =
      """
      #include <stdio.h>
      #include <stdlib.h>
      #include <string.h>

      #include "cipher.h"

      enum { SIZE = CIPHER_BLOCK_BYTES, BATCH = CIPHER_BATCH_BLOCKS };

      // From widetrail's reference engine.
      static const struct {
        const char *key, *tweak, *plaintext, *ciphertext;
      } vectors[] = %s;

      static cipher_keys keys;
      static int failures;

      static void parse(uint8_t *bytes, const char *hex) {
        for (; *hex; hex += 2) {
          const char digits[] = {hex[0], hex[1], 0};
          *bytes++ = (uint8_t) strtoul(digits, NULL, 16);
        }
      }

      static void expect(const uint8_t *got, const uint8_t *wanted, size_t blocks, const char *what,
                         size_t number) {
        if (memcmp(got, wanted, blocks * SIZE) != 0) {
          printf("FAIL: %%s %%zu\\n", what, number);
          failures++;
        }
      }

      static void check_vector(size_t i) {
        static uint8_t secret[CIPHER_KEY_BYTES + CIPHER_TWEAK_BYTES + 1];
        uint8_t plain[SIZE] = {0}, sealed[SIZE] = {0}, out[SIZE];
        parse(secret, vectors[i].key);
        cipher_set_key(&keys, secret);
      #if CIPHER_TWEAK_BYTES
        parse(secret, vectors[i].tweak);
        if (i > 0) cipher_set_tweak(&keys, secret); // the first is zero, as a new key leaves it
      #endif
        parse(plain, vectors[i].plaintext);
        parse(sealed, vectors[i].ciphertext);
        cipher_encrypt_block(&keys, plain, out);
        expect(out, sealed, 1, "cipher_encrypt_block on vector", i);
        cipher_decrypt_block(&keys, sealed, out);
        expect(out, plain, 1, "cipher_decrypt_block on vector", i);
        cipher_encrypt(&keys, plain, out, 1);
        expect(out, sealed, 1, "cipher_encrypt on vector", i);
        cipher_decrypt(&keys, sealed, out, 1);
        expect(out, plain, 1, "cipher_decrypt on vector", i);
      }

      // The bitsliced version against the other, at odd addresses and in place.
      static void check_blocks(size_t blocks) {
        static uint32_t random = 1;
        uint8_t *plain = malloc(1 + blocks * SIZE), *sealed = malloc(1 + blocks * SIZE);
        uint8_t *out = malloc(1 + blocks * SIZE);
        if (!plain || !sealed || !out) abort();
        for (size_t i = 0; i <= blocks * SIZE; i++) {
          random = random * 1664525 + 1013904223;
          plain[i] = (uint8_t) (random >> 24);
        }
        for (size_t at = 1; at <= blocks * SIZE; at += SIZE)
          cipher_encrypt_block(&keys, plain + at, sealed + at);
        cipher_encrypt(&keys, plain + 1, out + 1, blocks);
        expect(out + 1, sealed + 1, blocks, "cipher_encrypt on a block count of", blocks);
        cipher_decrypt(&keys, sealed + 1, sealed + 1, blocks);
        expect(sealed + 1, plain + 1, blocks, "cipher_decrypt on a block count of", blocks);
        free(plain);
        free(sealed);
        free(out);
      }

      int main(void) {
        static const size_t counts[] = {0, 1, BATCH - 1, BATCH, BATCH + 1, 2 * BATCH + 3};
        for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) check_vector(i);
        for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) check_blocks(counts[i]);
        if (failures == 0) puts("PASS");
        return failures != 0;
      }
      """;

  private CheckSource() {}

  public static String of(Design design, List<Sample> samples) {
    return Sources.heading(design)
        + fill(PROGRAM, Initialisers.lines(samples.stream().map(CheckSource::vector)));
  }

  private static String vector(Sample sample) {
    return fill(
        "{\"%s\", \"%s\",\n \"%s\", \"%s\"}",
        sample.key(), sample.tweak(), sample.plaintext(), sample.ciphertext());
  }
}
