if ready then
  start()
