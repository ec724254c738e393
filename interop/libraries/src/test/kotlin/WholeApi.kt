@file:JvmName("WholeApi")

package org.example.apps

import java.io.IOException
import okhttp3.MediaType.Companion.toMediaType
import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.RequestBody.Companion.asRequestBody
import okio.Path.Companion.toPath
import okio.fakefilesystem.FakeFileSystem

/** Uses bodies from Okio's paths and tags that a call computes, and prints the results. */
fun main(arguments: Array<String>) {
  val client = OkHttpClient()
  val files = FakeFileSystem()
  val path = "/note.txt".toPath()
  files.write(path) { writeUtf8("thé") }
  val body = path.asRequestBody(files, "text/plain".toMediaType())
  println("${body.contentType()} ${body.contentLength()} ${path.asRequestBody(files).contentType()}")
  val request = Request.Builder().url(arguments[0] + "/echo").post(body).tag(String::class, "own").build()
  repeat(2) { println(client.newCall(request).execute().body.string()) }
  files.checkNoOpenFiles()
  files.delete(path)
  try {
    client.newCall(request).execute()
  } catch (e: IOException) {
    println(e)
  }

  val call = client.newCall(request)
  println(call.tag(String::class) { "computed" })
  println(call.tag(Number::class) { 1 } to call.tag(Number::class) { 2 })
  println(listOf(call.tag(Number::class), request.tag(Number::class), call.clone().tag(Number::class)))
  println(call.tag(List::class.java) { listOf(call.tag(List::class) { listOf("first") }, "second") })
  val wrapper = object : okhttp3.Call by call {}
  println(wrapper.tag(Number::class) { 3 })
}
