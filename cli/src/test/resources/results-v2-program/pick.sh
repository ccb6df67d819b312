echo call >> calls.txt
echo "{\"leader\": [$(cat choice.txt)], \"seconds\": 0.25}"
