@file:JvmName("CoroutinesApp")

package org.example.apps

import java.util.concurrent.Semaphore
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeoutOrNull
import okhttp3.Call
import okhttp3.EventListener
import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.coroutines.executeAsync

fun main(arguments: Array<String>) = runBlocking {
  val client = OkHttpClient()
  fun call(path: String) = client.newCall(Request.Builder().url(arguments[0] + path).build())

  call("/echo").executeAsync().use { println(it.body.string()) }

  val never = call("/never")
  withTimeoutOrNull(50) { never.executeAsync() }
  println("canceled: " + never.isCanceled())

  // The response arrives, and the coroutine is canceled before this thread can resume it.
  val idle = Semaphore(0)
  val ended = Semaphore(0)
  val other = OkHttpClient()
  other.dispatcher.idleCallback = Runnable { idle.release() }
  val unwanted = other.newCall(Request.Builder().url(arguments[0] + "/lines").build())
  unwanted.addEventListener(
    object : EventListener() {
      override fun callEnd(call: Call) = ended.release()
    },
  )
  val job = launch(start = CoroutineStart.UNDISPATCHED) { unwanted.executeAsync() }
  idle.acquire()
  job.cancel()
  job.join()
  ended.acquire()
  println("closed")
  client.dispatcher.executorService.shutdown()
  other.dispatcher.executorService.shutdown()
}
