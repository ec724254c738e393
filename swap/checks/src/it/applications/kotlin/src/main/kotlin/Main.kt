@file:JvmName("Main")

package example

import okhttp3.FormBody
import okhttp3.HttpUrl.Companion.toHttpUrl
import okhttp3.MediaType.Companion.toMediaType
import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.RequestBody.Companion.toRequestBody
import okhttp3.logging.HttpLoggingInterceptor
import okio.ByteString.Companion.encodeUtf8

fun main(args: Array<String>) {
  val logging = HttpLoggingInterceptor { println(it) }.apply { level = HttpLoggingInterceptor.Level.BASIC }
  val client = OkHttpClient.Builder().addInterceptor(logging).build()
  val text = "thé".encodeUtf8().toRequestBody("text/plain".toMediaType())
  for (body in listOf(text, FormBody.Builder().add("a", "b").build())) {
    client.newCall(Request(url = "${args[0]}echo".toHttpUrl(), body = body)).execute().use { response ->
      println("${response.code} ${response.body.string()}")
      for ((name, value) in response.headers) if (name.equals("X-Method", true)) println(value)
    }
  }
}
