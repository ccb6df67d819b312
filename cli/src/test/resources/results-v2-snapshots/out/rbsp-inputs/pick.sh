echo "connected with $TOKEN" >&2
echo '{"leader": []}'
