# Queues, with the newest item added outermost, and the joining of two queues.
vars x y q r

front(add(x, empty)) = x
front(add(x, add(y, q))) = front(add(y, q))

remove(add(x, empty)) = empty
remove(add(x, add(y, q))) = add(x, remove(add(y, q)))

q ++ empty = q
q ++ add(x, r) = add(x, q ++ r)
